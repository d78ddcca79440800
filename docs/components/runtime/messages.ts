/** How far a run has come, and its result so far. */
export interface Update<Result> {
  done: number;
  total: number;
  result: Result;
}

/** From the page. Any order cancels the run before it; one with no request does only that. */
export interface Order<Request> {
  id: number;
  request?: Request;
  /** Milliseconds to wait before starting. */
  delay?: number;
}

/** From the worker. A reply with neither an update nor an error says that the order has arrived. */
export interface Reply<Result> {
  id: number;
  update?: Update<Result>;
  error?: string;
}
