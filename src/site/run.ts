/** `run.ts preview|build [options]`: prepares Framework's root for work without a network, then runs Framework. */
import {existsSync} from "node:fs";
import {join} from "node:path";
import {pathToFileURL} from "node:url";
import config from "../../observablehq.config.js";
import {favourShortRun} from "../cli/short-run.js";
import {bundlePages} from "./bundle-pages.js";
import {cacheLibraries} from "./libraries.js";
import {linkFolder} from "./link.js";
import {dropStaleOutputs} from "./loader-cache.js";

const {env} = process;
if (!["preview", "build"].includes(process.argv[2])) {
  console.error("Usage: run.ts preview|build [options for Observable Framework]");
  process.exit(2);
}
if (env.HTT_CSV && !existsSync(env.HTT_CSV)) {
  console.error(`HTT_CSV names ${env.HTT_CSV}, but there is no such file. Unset it to use the synthetic study.`);
  process.exit(1);
}

if (process.argv[2] === "preview") env.SIMULATION_TRIALS ||= "draft";

favourShortRun();

// A page can import only from below the root.
linkFolder("src", join(config.root, "engine"));
await cacheLibraries(join(config.root, ".observablehq/cache"));
dropStaleOutputs(config.root, ["src", "data", "package-lock.json"], env);

env.OBSERVABLE_TELEMETRY_DISABLE = "true";
await import(pathToFileURL("node_modules/@observablehq/framework/dist/bin/observable.js").href);
if (process.argv[2] === "build") await bundlePages(config.output);
