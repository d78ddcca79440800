import {spawnSync} from "node:child_process";
import {existsSync} from "node:fs";
import {delimiter, join} from "node:path";
import {chromium, type Browser} from "playwright-core";

const COMMANDS = ["google-chrome", "google-chrome-stable", "chromium", "chromium-browser", "chrome.exe"];

/** The path of an installed Chrome or Chromium, or else of one that Playwright downloads. */
export function findChrome(env = process.env): string {
  if (env.CHROME_PATH) {
    if (!existsSync(env.CHROME_PATH)) throw new Error(`CHROME_PATH names ${env.CHROME_PATH}, which does not exist.`);
    return env.CHROME_PATH;
  }
  const installed = [
    ...COMMANDS.flatMap((command) => (env.PATH ?? "").split(delimiter).map((folder) => join(folder, command))),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    ...[env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA].flatMap((folder) =>
      folder ? [join(folder, "Google/Chrome/Application/chrome.exe")] : []
    ),
    chromium.executablePath()
  ].find((path) => existsSync(path));
  if (installed) return installed;

  console.warn("Found no Chrome or Chromium, so Playwright is downloading one.");
  spawnSync(process.execPath, ["node_modules/playwright-core/cli.js", "install", "--no-shell", "chromium"], {
    stdio: "inherit"
  });
  if (existsSync(chromium.executablePath())) return chromium.executablePath();
  throw new Error(
    "The browser tests need Chrome or Chromium, and the download failed. Install one, or set CHROME_PATH."
  );
}

/**
 * Chrome draws parts of each window as web pages of its own, which costs more than loading one of ours. The second
 * line's features slow each navigation, and the third's would call Google's servers.
 */
const UNWANTED = `InitialWebUI WebUIOmniboxPopup WebUIOmniboxAimPopup WebUIReloadButton SpareRendererForSitePerProcess
  BackForwardCache PaintHolding RenderDocument
  MediaRouter OptimizationHints Translate`.split(/\s+/);

/** No host but the tests' own can be reached. This is free, where intercepting each request slows every page. */
const NO_OTHER_HOST = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server"];

export function launch(executablePath: string, flags: readonly string[] = []): Promise<Browser> {
  const args = ["--disable-gpu", `--disable-features=${UNWANTED}`, ...NO_OTHER_HOST, ...flags];
  return chromium.launch({executablePath, args});
}
