import {once} from "node:events";
import {existsSync, readFileSync} from "node:fs";
import {createServer} from "node:http";
import {join} from "node:path";
import {afterAll, expect, test, vi} from "vitest";
import {download, provideHtt} from "../../src/site/pinned-file.js";
import {temporaryFolder} from "../support/folder.js";

const SHA256_OF_ABC = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

const answers = {
  "/right": (response) => response.end("abc"),
  "/altered": (response) => response.end("abd"),
  "/gone": (response) => response.writeHead(404).end(),
  "/broken": (response) => response.destroy(),
  "/silent": () => {}
};
const server = createServer((request, response) => answers[request.url](response));
await once(server.listen(0, "127.0.0.1"), "listening");
afterAll(() => server.close().closeAllConnections());
const mock = (path) => ({url: `http://127.0.0.1:${server.address().port}${path}`, sha256: SHA256_OF_ABC});

async function run(path, {inWorkflow = true} = {}) {
  const folder = temporaryFolder();
  const [file, variables, summary] = ["new/htt.csv", "variables", "summary"].map((name) => join(folder, name));
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  const code = await provideHtt(
    mock(path),
    file,
    inWorkflow ? {GITHUB_ENV: variables, GITHUB_STEP_SUMMARY: summary} : {}
  );
  const said = log.mock.lastCall[0];
  log.mockRestore();
  const read = (name) => (existsSync(name) ? readFileSync(name, "utf8") : null);
  return {code, said, file, saved: read(file), variables: read(variables), summary: read(summary)};
}

test("a file with the pinned hash is saved, and handed to the build", async () => {
  const result = await run("/right");
  expect(result).toMatchObject({code: 0, saved: "abc", variables: `HTT_CSV=${result.file}\n`, summary: null});
});

test.each([
  ["/altered", /SHA-256/],
  ["/gone", /404/],
  ["/broken", /fetch failed/]
])("%s is announced, and the workflow goes on without it", async (path, cause) => {
  const result = await run(path);
  expect(result).toMatchObject({code: 0, saved: null, variables: null, summary: expect.stringMatching(cause)});
  expect(result.said).toMatch(/^::warning.*synthetic study/);
});

test("outside a workflow a failure is an error", async () => {
  expect(await run("/gone", {inWorkflow: false})).toMatchObject({code: 1, said: expect.stringMatching(/^Could not/)});
});

test("a server that never answers is given up on", async () => {
  expect(await download(mock("/silent"), join(temporaryFolder(), "htt.csv"), 50)).toMatch(/timeout/);
});
