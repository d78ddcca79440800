/** What the browser keeps of a reader's work on one chapter. A new format needs a new version. */
export interface StoredWork {
  readonly version: 1;
  /** The source of each edited cell, by the cell's name. */
  edits: Record<string, string>;
  /** The reader's own cells in the order of the page, each with the name of the chapter's cell that it follows. */
  added: AddedCell[];
  /** By the exercise's name. */
  answers: Record<string, AnswerAttempt>;
}

export interface AddedCell {
  readonly number: number;
  /** Null at the end of the chapter. */
  readonly after: string | null;
  readonly source: string;
}

export interface AnswerAttempt {
  response: string;
  /** The response when it was checked, and the answer at that time. */
  checked?: {response: string; answer: number | string};
  isRevealed?: boolean;
}

const isText = (value: unknown): value is string => typeof value === "string";

function isAttempt(value: unknown): boolean {
  const {response, checked} = Object(value);
  return isText(response) && (checked === undefined || isText(checked?.response));
}

function isAdded(value: unknown): boolean {
  const {number, after, source} = Object(value);
  return Number.isSafeInteger(number) && number > 0 && (after === null || isText(after)) && isText(source);
}

/** Reads what was stored. Any page of the same host can write there, so each part is checked. */
export function workFrom(text: string | null): StoredWork {
  let stored: Record<string, unknown> = {};
  try {
    stored = Object(JSON.parse(text ?? "{}"));
  } catch {
    // Text that is not JSON holds no work.
  }
  const {edits, added, answers} = stored.version === 1 ? stored : ({} as typeof stored);
  const kept = <T>(record: unknown, isSound: (value: unknown) => boolean) =>
    Object.fromEntries(Object.entries<T>(Object(record)).filter(([, value]) => isSound(value)));
  const cells: AddedCell[] = Array.isArray(added) ? added.filter(isAdded) : [];
  return {
    version: 1,
    edits: kept<string>(edits, isText),
    added: [...new Map(cells.map((cell) => [cell.number, cell])).values()],
    answers: kept<AnswerAttempt>(answers, isAttempt)
  };
}
