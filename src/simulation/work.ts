/** A long computation in small steps, so that whoever runs it can show partial results, or stop. */
export interface Work<Result> {
  readonly steps: number;
  /** Called with 0, 1, … in order. */
  step(index: number): void;
  /** The result of the steps taken so far; there has been at least one. */
  result(): Result;
}

/** Takes every step. */
export function finish<Result>(work: Work<Result>): Result {
  for (let index = 0; index < work.steps; index++) work.step(index);
  return work.result();
}
