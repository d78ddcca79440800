import {once} from "node:events";
import {readFileSync} from "node:fs";
import {createServer} from "node:http";
import type {AddressInfo} from "node:net";
import sirv from "sirv";

const SUB_PATH = "/some/project/";

/** An empty page, outside the site. */
export const BLANK_PATH = "/blank";
const BLANK = `<!doctype html><link rel="icon" href="data:,">`;

export const AXE_PATH = "/axe.js";
const AXE = readFileSync("node_modules/axe-core/axe.min.js");

/**
 * Serves a folder below a sub-path, as GitHub Pages does: with no rewriting of addresses, and ten minutes of caching.
 * While the folder is being built, requests wait; if the build fails, they get its error.
 */
export async function serve(folder: string, built?: Promise<unknown>): Promise<{url: string; close: () => void}> {
  const failure = built?.then(() => null, String);
  const files = sirv(folder, {dev: true, extensions: []});
  const server = createServer(async (request, response) => {
    if (await failure) return void response.writeHead(500).end(await failure);
    if (request.url === BLANK_PATH) return void response.setHeader("Content-Type", "text/html").end(BLANK);
    response.setHeader("Cache-Control", "max-age=600");
    if (request.url === AXE_PATH)
      return void response.setHeader("Content-Type", "text/javascript; charset=utf-8").end(AXE);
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
