import {createHash} from "node:crypto";
import {existsSync} from "node:fs";
import {mkdir, mkdtemp, readFile, rename, rm, writeFile} from "node:fs/promises";
import {join} from "node:path";
import {fileURLToPath, pathToFileURL} from "node:url";
import {build} from "esbuild";
import {runJobs} from "../cli/pool.js";
import {progressDisplay, type Terminal} from "../cli/progress.js";

const CACHE = fileURLToPath(new URL("../../.cache/simulation", import.meta.url));

export interface CachedJobs<Job> {
  /** Names the run in the progress display and in the cache. */
  name: string;
  /** A TypeScript module whose default export takes a job, and returns a result that JSON can hold. */
  task: URL;
  jobs: readonly Job[];
  /** A job's rough cost, in any unit. The dearest start first, and progress is measured in it. */
  cost?: (job: Job) => number;
  workers?: number;
  directory?: string;
  output?: Terminal;
}

/**
 * The results of the jobs, from the cache or else computed on all cores. The key is the jobs and the task's
 * minified bundle: any change to code that the task imports starts a new run, and no other edit does.
 */
export async function cachedJobs<Job, Result>(run: CachedJobs<Job>): Promise<Result[]> {
  const {name, task, jobs, directory = CACHE} = run;
  const code = await bundle(task);
  const key = createHash("sha256").update(code).update(JSON.stringify(jobs)).digest("hex").slice(0, 16);
  const file = join(directory, `${name}-${key}.json`);
  if (!existsSync(file)) {
    await mkdir(directory, {recursive: true});
    const scratch = await mkdtemp(join(directory, "running-"));
    try {
      await writeFile(join(scratch, "task.mjs"), code);
      const results = await compute(pathToFileURL(join(scratch, "task.mjs")), run);
      // Renaming is atomic, so an interrupted run leaves no half-written entry.
      await writeFile(join(scratch, "results.json"), JSON.stringify(results));
      await rename(join(scratch, "results.json"), file);
    } finally {
      await rm(scratch, {recursive: true, force: true});
    }
  }
  return JSON.parse(await readFile(file, "utf8"));
}

async function bundle(task: URL): Promise<string> {
  const {outputFiles} = await build({
    entryPoints: [fileURLToPath(task)],
    bundle: true,
    format: "esm",
    platform: "node",
    minifyWhitespace: true,
    write: false
  });
  return outputFiles[0].text;
}

async function compute<Job>(task: URL, {name, jobs, cost = () => 1, workers, output}: CachedJobs<Job>) {
  const queue = jobs.map((job, place) => ({job, place, cost: cost(job)})).sort((a, b) => b.cost - a.cost);
  const total = queue.reduce((sum, entry) => sum + entry.cost, 0);
  const show = progressDisplay(name, output);
  let spent = 0;
  const results = await runJobs(
    task,
    queue.map(({job}) => job),
    // In a run as short as a draft, each further worker would spend most of its time warming up.
    {workers: isDraft() ? 1 : workers, onDone: (index) => show((spent += queue[index].cost) / total)}
  );
  show(1);
  const inOrder = new Array<unknown>(jobs.length);
  queue.forEach(({place}, index) => (inOrder[place] = results[index]));
  return inOrder;
}

/** Whether the simulations are cut short, as they are in a preview, so that no page keeps its reader waiting. */
export const isDraft = (text = process.env.SIMULATION_TRIALS): boolean => text === "draft";

const DRAFT_TRIALS = 10;

/** Trials for a simulation that a page can also run for itself. Only a draft has fewer than the page would. */
export const draftTrials = (standard: number): number => (isDraft() ? Math.min(standard, DRAFT_TRIALS) : standard);

/** Trials for each setting of a build-time simulation: the environment's SIMULATION_TRIALS, or else `standard`. */
export function buildTrials(standard = 1000, text = process.env.SIMULATION_TRIALS): number {
  if (!text || text === "full") return standard;
  if (isDraft(text)) return DRAFT_TRIALS;
  if (/^\d+$/.test(text) && Number(text) >= 2) return Number(text);
  throw new Error(`SIMULATION_TRIALS must be "draft", "full" or a whole number, 2 or more; it is "${text}".`);
}
