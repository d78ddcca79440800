import {isInSight} from "./live.js";
import type {Order, Reply, Update} from "./messages.js";
import type {TaskName} from "./tasks.js";

/** Milliseconds that a worker has to notice a new order. One stuck in a longer step is replaced. */
const PATIENCE = 300;

/** Milliseconds for which a run that is out of sight waits, so that those in sight go first. */
const HEAD_START = 300;

/** Milliseconds after a scroll in which no further result is drawn, so that drawing cannot make the page stutter. */
const STILLNESS = 120;
let scrolledAt = -Infinity;
addEventListener("scroll", () => (scrolledAt = performance.now()), {passive: true});

interface RunnerOptions<Result> {
  /** Where a page has several runners, the id of the view that shows this one. Those in sight go first. */
  shownIn?: string;
  /** Joins a result that the page has not yet taken with the next. By default the next replaces it. */
  merge?: Merge<Result>;
  /** A run that the page's loader has made already. The same request gets its result, with no worker. */
  known?: {request: unknown; update: Update<Result>};
}

type Merge<Result> = (earlier: Result, later: Result) => Result;

/**
 * Runs a task of tasks.ts in a worker of its own. Each call gives a stream of partial results, which a cell
 * can take as its value, and cancels the call before it. The worker is kept, so later runs start warm.
 *
 * @example
 * const simulate = runner("trials");
 * const run = simulate(settings); // in another cell: {done, total, result}
 */
export function runner<Request, Result>(
  name: TaskName,
  {shownIn, known, merge = (_, later) => later}: RunnerOptions<Result> = {}
): (request: Request) => AsyncIterableIterator<Update<Result>> {
  let worker: Worker | undefined;
  let hasAnswered = false;
  let watchdog: ReturnType<typeof setTimeout> | undefined;
  let latest: Order<Request> = {id: 0};
  let stream: Stream<Result> | undefined;

  function spawn(): Worker {
    const spawned = new Worker(import.meta.resolve("./worker.js"), {type: "module", name});
    hasAnswered = false;
    spawned.onmessage = ({data: reply}: MessageEvent<Reply<Result>>) => {
      hasAnswered = true;
      // Progress on an old order is no sign that the worker has seen the new one.
      if (reply.update && reply.id !== latest.id) return watch();
      clearTimeout(watchdog);
      watchdog = undefined;
      if (reply.id === latest.id) stream?.receive(reply);
      else watch();
    };
    spawned.onerror = (event) => {
      discard();
      stream?.receive({id: latest.id, error: event.message || "The simulation could not be loaded. Reload the page."});
    };
    return spawned;
  }

  function discard(): void {
    worker?.terminate();
    worker = undefined;
    hasAnswered = false;
  }

  /** A worker that has never answered is still loading, and replacing it would not help. */
  function watch(): void {
    if (!hasAnswered) return;
    watchdog ??= setTimeout(() => {
      watchdog = undefined;
      discard();
      if (latest.request !== undefined) (worker = spawn()).postMessage(latest);
    }, PATIENCE);
  }

  function order(request?: Request): void {
    latest = {id: latest.id + 1, request, delay: shownIn && !isInSight(shownIn) ? HEAD_START : 0};
    if (request !== undefined) worker ??= spawn();
    worker?.postMessage(latest);
    watch();
  }

  return (request) => {
    stream?.end();
    const isKnown = known && JSON.stringify(request) === JSON.stringify(known.request);
    order(isKnown ? undefined : request);
    const {id, delay} = latest;
    stream = new Stream(() => id === latest.id && order(), merge, !delay);
    if (isKnown) stream.receive({id, update: known.update});
    return stream;
  };
}

/** Holds one update at most, so a slow page skips results instead of falling behind. */
class Stream<Result> implements AsyncIterableIterator<Update<Result>> {
  private waiting?: Reply<Result>;
  private ended = false;
  private wake = (): void => {};

  constructor(
    private readonly cancel: () => void,
    private readonly merge: Merge<Result>,
    /** Whether the first result is drawn even during a scroll. */
    private isUrgent: boolean
  ) {}

  receive(reply: Reply<Result>): void {
    if (!reply.update && reply.error === undefined) return;
    const [earlier, later] = [this.waiting?.update, reply.update];
    if (earlier && later) later.result = this.merge(earlier.result, later.result);
    this.waiting = reply;
    this.wake();
  }

  end(): void {
    this.ended = true;
    this.wake();
  }

  async next(): Promise<IteratorResult<Update<Result>>> {
    if (!this.waiting && !this.ended) await new Promise<void>((resolve) => (this.wake = resolve));
    while (!this.isUrgent && performance.now() < scrolledAt + STILLNESS) {
      await new Promise((resolve) => setTimeout(resolve, STILLNESS));
    }
    this.isUrgent = false;
    if (this.ended) return {done: true, value: undefined};
    const {update, error} = this.waiting!;
    this.waiting = undefined;
    if (!update) throw new Error(error);
    this.ended = update.done === update.total;
    return {done: false, value: update};
  }

  /** Framework calls this when the cell's inputs change. */
  async return(): Promise<IteratorResult<Update<Result>>> {
    if (!this.ended) this.cancel();
    this.end();
    return {done: true, value: undefined};
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}
