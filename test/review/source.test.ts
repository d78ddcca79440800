import {createHash} from "node:crypto";
import {once} from "node:events";
import {createServer} from "node:http";
import {expect, onTestFinished, test} from "vitest";
import {fetchPinned} from "../../src/notebook/workbench/fetch-pinned.js";

const CONTENT = "readerID,caseID,modalityID,score\n";
const sha256 = createHash("sha256").update(CONTENT).digest("hex");

async function fetchFrom(respond) {
  const server = createServer((_, response) => respond(response));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const url = `http://127.0.0.1:${server.address().port}/study.csv`;
  return fetchPinned({name: "study.csv", url, sha256}, new AbortController().signal);
}

test("a file with the pinned hash is accepted", async () => {
  expect(Buffer.from(await fetchFrom((response) => response.end(CONTENT))).toString()).toBe(CONTENT);
});

test.each([
  ["other content", (response) => response.end(`${CONTENT} `), `not the pinned ${sha256}`],
  ["an error", (response) => response.writeHead(404).end(CONTENT), "the server answered 404"],
  ["a broken connection", (response) => response.destroy(), "the connection to 127.0.0.1"]
])("%s is refused", async (_, respond, message) => {
  await expect(fetchFrom(respond)).rejects.toThrow(message);
});
