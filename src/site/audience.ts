/** A block of a page, as its dataflow sees it. */
export interface Link {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** What a cell's values are checked against. A change to these redraws its results, and nothing beyond them. */
  readonly checks?: readonly string[];
  /** The element that `live` draws it into. */
  readonly id?: string;
  /** An ordinary block or a `${…}`, which may do anything with its inputs. */
  readonly isPlain?: boolean;
}

/** The ids of all that shows a block's values, however far downstream; null if an ordinary block needs them. */
export function audienceOf(block: Link, page: readonly Link[]): string[] | null {
  const reached = new Set([block]);
  for (const {outputs} of reached) {
    for (const other of page) if (other.inputs.some((name) => outputs.includes(name))) reached.add(other);
  }
  if ([...reached].some(({isPlain}) => isPlain)) return null;
  const changed = [...reached].flatMap(({outputs}) => outputs);
  const checked = page.filter((other) => other.checks?.some((name) => changed.includes(name)));
  return [...new Set([...reached, ...checked])].flatMap(({id}) => id ?? []);
}
