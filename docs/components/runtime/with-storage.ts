/** Uses one of the browser's stores, and gives null if the browser forbids it or what it holds cannot be read. */
export function withStorage<T>(store: "localStorage" | "sessionStorage", use: (storage: Storage) => T): T | null {
  try {
    return use(window[store]);
  } catch {
    return null;
  }
}
