/** The worker's half of `runner`: runs the task that it is named after, and streams results until the next order. */
import type {Work} from "../../engine/simulation/work.js";
import type {Order, Reply, Update} from "./messages.js";
import {loadTask, type TaskName} from "./tasks.js";

/** Milliseconds of work between looks at the message queue. The first result follows the first slice. */
const SLICE = 20;
/** Milliseconds between later results, which leaves the page time to draw and to scroll. */
const REPORT = 150;

/** A step that cannot pause may `tell` how far it has come. Only replacing the worker stops it. */
type Task = (
  request: unknown,
  tell: (update: Update<unknown>) => void
) => Work<unknown> | AsyncIterable<Update<unknown>>;

const task = loadTask(self.name as TaskName) as Promise<Task>;
const send = (reply: Reply<unknown>): void => postMessage(reply);
let latest = 0;

task.catch(() => reportError(new Error("The simulation could not be loaded. Reload the page.")));

addEventListener("message", async ({data: {id, request, delay}}: MessageEvent<Order<unknown>>) => {
  latest = id;
  const start = await task;
  send({id});
  // Orders pile up while a slider is dragged: let them all arrive, and start only the last.
  await (delay ? new Promise((resolve) => setTimeout(resolve, delay)) : pause());
  if (id !== latest || request === undefined) return;
  try {
    const work = start(request, (update) => send({id, update}));
    for await (const update of "steps" in work ? slices(work) : work) {
      if (update) send({id, update});
      await pause();
      if (id !== latest) return;
    }
  } catch (error) {
    send({id, error: String((error as Error)?.message ?? error)});
  }
});

/** Yields after each slice of the work, with a result if one is due. */
function* slices(work: Work<unknown>): Generator<Update<unknown> | undefined> {
  for (let done = 0, reported = -Infinity; done < work.steps;) {
    const end = performance.now() + SLICE;
    do work.step(done++);
    while (done < work.steps && performance.now() < end);
    const isDue = done === work.steps || performance.now() >= reported + REPORT;
    yield isDue ? {done, total: work.steps, result: work.result()} : undefined;
    if (isDue) reported = performance.now();
  }
}

/** Lets waiting messages in. Unlike a timer, a channel has no least delay, even in a hidden tab. */
function pause(): Promise<unknown> {
  const {port1, port2} = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  }).finally(() => port1.close());
}
