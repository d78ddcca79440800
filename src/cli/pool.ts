import {once} from "node:events";
import {availableParallelism} from "node:os";
import {Worker} from "node:worker_threads";

export interface PoolOptions {
  /** Default: one for each core. */
  workers?: number;
  /** Called with a job's index when it ends. */
  onDone?: (index: number) => void;
}

// Source text rather than a file, so that the pool runs alike from the compiled package and from TypeScript.
const WORKER = `
  import("node:worker_threads").then(async ({parentPort, workerData}) => {
    const task = await import(workerData);
    parentPort.on("message", (job) => parentPort.postMessage(task.default(job)));
  });
`;

/**
 * Calls the default export of the JavaScript module `task` on each job, on worker threads. Jobs start in order,
 * so put the longest first. Results come in the order of the jobs, whichever worker ran them.
 */
export async function runJobs<Job, Result>(
  task: URL,
  jobs: readonly Job[],
  {workers = availableParallelism(), onDone}: PoolOptions = {}
): Promise<Result[]> {
  const results = new Array<Result>(jobs.length);
  const threads = Array.from(
    {length: Math.min(workers, jobs.length)},
    () => new Worker(WORKER, {eval: true, workerData: task.href, execArgv: []})
  );
  let next = 0;
  async function drain(thread: Worker): Promise<void> {
    while (next < jobs.length) {
      const index = next++;
      thread.postMessage(jobs[index]);
      [results[index]] = await once(thread, "message");
      onDone?.(index);
    }
  }
  try {
    await Promise.all(threads.map(drain));
    return results;
  } finally {
    await Promise.all(threads.map((thread) => thread.on("error", () => {}).terminate()));
  }
}
