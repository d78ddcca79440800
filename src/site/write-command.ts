/** Bundles the command into lib/cli. As some two hundred modules, it spends over a quarter of a short run on loading. */
import {rmSync} from "node:fs";
import {buildSync} from "esbuild";

const outdir = "lib/cli";

// The chunks are named by their content, so old ones would stay.
rmSync(outdir, {recursive: true, force: true});
buildSync({
  entryPoints: ["src/cli/main.ts", "src/cli/trials-task.ts"],
  outdir,
  bundle: true,
  splitting: true,
  packages: "external",
  format: "esm",
  platform: "node",
  target: "node20"
});
