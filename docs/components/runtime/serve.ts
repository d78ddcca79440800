import type {Work} from "../../engine/simulation/work.js";
import type {Order, Reply} from "./messages.js";

/** Milliseconds of work between looks at the message queue. The first result follows the first slice. */
const SLICE = 20;
/** Milliseconds between later results, which leaves the page time to draw and to scroll. */
const REPORT = 150;

/** The worker's half of `runner`: turns each request into work, and streams its results until the next request. */
export function serve<Request, Result>(start: (request: Request) => Work<Result>): void {
  const send = (reply: Reply<Result>): void => postMessage(reply);
  let latest = 0;

  async function run(id: number, request: Request, delay?: number): Promise<void> {
    // Orders pile up while a slider is dragged: let them all arrive, and start only the last.
    await (delay ? new Promise((resolve) => setTimeout(resolve, delay)) : pause());
    if (id !== latest) return;
    const work = start(request);
    for (let done = 0, reported = -Infinity; done < work.steps && id === latest; await pause()) {
      const end = performance.now() + SLICE;
      do work.step(done++);
      while (done < work.steps && performance.now() < end);
      if (done < work.steps && performance.now() < reported + REPORT) continue;
      send({id, update: {done, total: work.steps, result: work.result()}});
      reported = performance.now();
    }
  }

  addEventListener("message", ({data: {id, request, delay}}: MessageEvent<Order<Request>>) => {
    latest = id;
    send({id});
    if (request !== undefined)
      run(id, request, delay).catch((error) => send({id, error: String(error?.message ?? error)}));
  });
}

/** Lets waiting messages in. Unlike a timer, a channel has no least delay, even in a hidden tab. */
function pause(): Promise<unknown> {
  const {port1, port2} = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  }).finally(() => port1.close());
}
