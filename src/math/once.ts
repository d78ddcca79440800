/** Defers `compute` to the first call, and keeps its value. */
export function once<T extends object | string>(compute: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= compute());
}

/** Like `once`, with a value for each key. A value is kept for as long as its key is. */
export function oncePer<Key extends object, T extends object>(compute: (key: Key) => T): (key: Key) => T {
  const known = new WeakMap<Key, T>();
  return (key) => known.get(key) ?? known.set(key, compute(key)).get(key)!;
}
