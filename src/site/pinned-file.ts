import {createHash} from "node:crypto";
import {appendFileSync, mkdirSync, writeFileSync} from "node:fs";
import {dirname, resolve} from "node:path";

export interface PinnedFile {
  url: string;
  sha256: string;
}

export function sha256(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}

/** Saves the file only if it has the pinned hash. Returns null, or what went wrong. */
export async function download(file: PinnedFile, path: string, timeout = 60_000): Promise<string | null> {
  let bytes: Uint8Array;
  try {
    const response = await fetch(file.url, {signal: AbortSignal.timeout(timeout)});
    if (!response.ok) return `the server answered ${response.status}`;
    bytes = new Uint8Array(await response.arrayBuffer());
  } catch (error) {
    return (error as Error).message;
  }
  if (sha256(bytes) !== file.sha256) return `its SHA-256 is ${sha256(bytes)}, not ${file.sha256}`;
  mkdirSync(dirname(path), {recursive: true});
  writeFileSync(path, bytes);
  return null;
}

/**
 * Downloads the HTT file, and says how that went. In GitHub Actions it sets HTT_CSV for the later steps; a failure
 * there is a warning, and the site is built on the synthetic study. Returns the exit code.
 */
export async function provideHtt(file: PinnedFile, path: string, env: NodeJS.ProcessEnv): Promise<number> {
  const failure = await download(file, path);
  if (failure === null) {
    console.log(`Saved the HTT file as ${path}. Its SHA-256 is the pinned one.`);
    if (env.GITHUB_ENV) appendFileSync(env.GITHUB_ENV, `HTT_CSV=${resolve(path)}\n`);
    return 0;
  }
  const message = `Could not download the HTT file: ${failure}. The synthetic study stands in for it.`;
  console.log(env.GITHUB_ENV ? `::warning title=No HTT data::${message}` : message);
  if (env.GITHUB_STEP_SUMMARY) appendFileSync(env.GITHUB_STEP_SUMMARY, `${message}\n`);
  return env.GITHUB_ENV ? 0 : 1;
}
