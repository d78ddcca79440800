const GOLDEN = (Math.sqrt(5) - 1) / 2;

/**
 * The place of the i-th member of an even sample of at most `most` among `count` things. Each member comes from its own
 * equal stretch, at an offset that follows the golden ratio. To take every k-th would not do: with k readers on each
 * case, it would take only one reader.
 */
export function samplePlace(i: number, count: number, most: number): number {
  return count <= most ? i : Math.floor(((i + ((i * GOLDEN) % 1)) * count) / most);
}

/** A function to call once for each of the `count` things in turn. It says whether that one is in the sample. */
export function sampling(count: number, most: number): () => boolean {
  let [seen, taken, next] = [0, 0, 0];
  return () => {
    if (seen++ < next || taken === most) return false;
    next = samplePlace(++taken, count, most);
    return true;
  };
}
