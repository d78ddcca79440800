/** What an exercise takes for right, and the usual ways to go wrong, each with its hint. */
export interface AnswerKey<Hint> {
  /** A number to type, or one of the choices. */
  readonly answer: number | string;
  readonly mistakes?: readonly (readonly [answer: number | string, hint: Hint])[];
  /** How far off a typed number may be. By default a whole number must be exact, and any other within 1%. */
  readonly tolerance?: number;
}

type Marking<Hint> = {readonly mark: "right" | "unreadable"} | {readonly mark: "wrong"; readonly hint?: Hint};

/** A typed number, such as "−1.5", "1,5", "1,200", "7/3" or "95%"; null for anything else. */
export function typedNumber(text: string): number | null {
  const parts = text.replace(/\s|%$/g, "").replace(/[−–]/g, "-").split("/");
  const [top, bottom = 1] = parts.map((part) => {
    const plain = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(part) ? part.replaceAll(",", "") : part.replace(",", ".");
    return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
  });
  return parts.length <= 2 && Number.isFinite(top / bottom) ? top / bottom : null;
}

/**
 * Marks a response. If it is within the tolerance of both the answer and a usual mistake, it counts as the nearer, and
 * a tie goes to the answer.
 */
export function markResponse<Hint>(response: string, key: AnswerKey<Hint>): Marking<Hint> {
  const {answer, mistakes = []} = key;
  if (typeof answer === "string") {
    if (response === answer) return {mark: "right"};
    return response
      ? {mark: "wrong", hint: mistakes.find(([choice]) => choice === response)?.[1]}
      : {mark: "unreadable"};
  }
  const typed = typedNumber(response);
  if (typed === null) return {mark: "unreadable"};
  const gap = (x: number | string): number => {
    const isWhole = Math.abs(+x - Math.round(+x)) < 1e-9;
    const tolerance = key.tolerance ?? Math.max(0.00501, isWhole ? 0 : 0.01 * Math.abs(+x));
    return Math.abs(typed - +x) <= tolerance ? Math.abs(typed - +x) : Infinity;
  };
  // A mistake that rounds to the answer cannot be told from it.
  const distinct = mistakes.filter(([x]) => Math.abs(+x - answer) > 0.01);
  const [nearest] = distinct.filter(([x]) => gap(x) < gap(answer)).sort(([a], [b]) => gap(a) - gap(b));
  return !nearest && gap(answer) < Infinity ? {mark: "right"} : {mark: "wrong", hint: nearest?.[1]};
}
