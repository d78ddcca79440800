import {once} from "node:events";
import {createServer} from "node:http";
import type {AddressInfo} from "node:net";
import sirv from "sirv";

const SUB_PATH = "/some/project/";

/** Serves a folder below a sub-path, as GitHub Pages does, with no rewriting of addresses. */
export async function serve(folder: string): Promise<{url: string; close: () => void}> {
  const files = sirv(folder, {dev: true, extensions: []});
  const server = createServer((request, response) => {
    if (!request.url!.startsWith(SUB_PATH)) return void response.writeHead(404).end();
    request.url = request.url!.slice(SUB_PATH.length - 1).replace(/\/(?=$|\?)/, "/index.html");
    files(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}`,
    close: () => server.close().closeAllConnections()
  };
}
