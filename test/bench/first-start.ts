/**
 * `npx tsx test/bench/first-start.ts [PAGE…]`: the seconds from `npm start` in a fresh clone until a page is whole.
 * Each page has a new copy of the sources, with no cache of any kind, and a new browser.
 */
import {spawn} from "node:child_process";
import {once} from "node:events";
import {cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync} from "node:fs";
import {tmpdir} from "node:os";
import {basename, join} from "node:path";
import {linkFolder} from "../../src/site/link.js";
import {findChrome, launch} from "../browser/harness/chrome.js";

const SOURCES = ["src", "docs", "data", "observablehq.config.ts", "package.json", "package-lock.json", "tsconfig.json"];

function allPages() {
  const files = ["", "reference/"].flatMap((folder) => readdirSync(`docs/${folder}`).map((file) => folder + file));
  return files.flatMap((file) => /^(.*)\.md(\.ts)?$/.exec(file)?.[1] ?? []);
}

/** The processor's seconds for this process and all below it, whether running or ended. Only Linux tells. */
function processorSeconds(pid = "self") {
  if (!existsSync(`/proc/${pid}/stat`)) return pid === "self" ? NaN : 0;
  const ticks = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ").slice(11, 15);
  const children = readdirSync(`/proc/${pid}/task`).flatMap((task) => {
    const list = `/proc/${pid}/task/${task}/children`;
    return (existsSync(list) && readFileSync(list, "utf8").match(/\d+/g)) || [];
  });
  return [...ticks.map((count) => count / 100), ...children.map(processorSeconds)].reduce((a, b) => a + b);
}

async function addressOf(server) {
  for (let said = ""; ;) {
    said += (await once(server.stdout, "data"))[0];
    const address = /http:\/\/127\.0\.0\.1:\d+\//.exec(said);
    if (address) return address[0];
  }
}

async function firstStart(name) {
  const clone = mkdtempSync(join(tmpdir(), "mrmc-loa-"));
  const filter = (path) => !["engine", ".observablehq"].includes(basename(path));
  for (const source of SOURCES) cpSync(source, join(clone, source), {recursive: true, filter});
  linkFolder("node_modules", join(clone, "node_modules"));
  const browser = await launch(findChrome());
  const page = await browser.newPage({viewport: {width: 1280, height: 900}});
  page.setDefaultTimeout(600_000);

  const [start, spent] = [performance.now(), processorSeconds()];
  const server = spawn(process.execPath, ["--import", "tsx", "src/site/run.ts", "preview", "--no-open"], {
    cwd: clone,
    // tsx keeps its own cache among the temporary files.
    env: {...process.env, TMPDIR: clone, NO_COLOR: "1"},
    stdio: ["ignore", "pipe", "ignore"]
  });
  try {
    const address = await addressOf(server);
    const ready = performance.now();
    await page.goto(`${address}${name}.html`);
    await page.waitForFunction(() => !document.querySelector("observablehq-loading, .live[aria-busy]"), null, {
      polling: 200
    });
    return {
      page: name,
      "server up": +((ready - start) / 1000).toFixed(1),
      "page whole": +((performance.now() - start) / 1000).toFixed(1),
      processor: +(processorSeconds() - spent).toFixed(1),
      errors: await page.locator(".observablehq--error").count()
    };
  } finally {
    server.kill();
    await Promise.all([once(server, "exit"), browser.close()]);
    rmSync(clone, {recursive: true, force: true});
  }
}

for (const name of process.argv.length > 2 ? process.argv.slice(2) : allPages()) {
  console.log(JSON.stringify(await firstStart(name)));
}
