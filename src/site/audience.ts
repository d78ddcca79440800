/** A block of a page, as its dataflow sees it. */
export interface Link {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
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
  return [...reached].some(({isPlain}) => isPlain) ? null : [...reached].flatMap(({id}) => id ?? []);
}
