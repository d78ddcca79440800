/** What a cell declares, by name. */
export type Values = Readonly<Record<string, unknown>>;

/** The name under which a reader's code gives the expression that it ends with. */
export const LAST_VALUE = "last$";

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

/** The entries of an array, a map or a plain object; null for anything else. */
export function partsOf(value: unknown): [key: unknown, part: unknown][] | null {
  if (isList(value)) return Array.from(value, (part, i) => [i, part]);
  return value instanceof Map ? [...value] : isPlainObject(value) ? Object.entries(value) : null;
}

/**
 * How deep a nested value is followed. It is enough for any table, and stops the walk through a value that contains
 * itself.
 */
const DEEPEST = 6;

/** A copy of data, however nested. Functions, libraries and what cannot be changed are shared. */
export function copyOf<T>(value: T, depth: number = 0): T {
  if (typeof value !== "object" || value === null || depth > DEEPEST) return value;
  const copy = (part: unknown) => copyOf(part, depth + 1);
  const copies = () => partsOf(value)!.map(([key, part]) => [key, copy(part)] as const);
  if (Array.isArray(value)) return value.map(copy) as T;
  if (value instanceof Map) return new (value.constructor as MapConstructor)(copies()) as T;
  if (isPlainObject(value)) return Object.fromEntries(copies());
  // A matrix, whose arithmetic is done in place.
  return "mmul" in value && "clone" in value ? (value as {clone(): T}).clone() : value;
}

/** Whether a value is undefined, or holds a NaN or an infinity anywhere within it. */
export function hasHole(value: unknown, depth: number = 0): boolean {
  if (typeof value === "number") return !Number.isFinite(value);
  if (typeof value !== "object" || depth > DEEPEST) return value === undefined && depth === 0;
  const parts = Array.isArray(value) ? value : (partsOf(value)?.map(([, part]) => part) ?? []);
  return parts.some((part) => hasHole(part, depth + 1));
}

/** "a number", "an array". */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return "nothing";
  if (isList(value)) return "an array";
  if (typeof value === "object") return value instanceof Map ? "a map" : "an object";
  return typeof value === "string" ? "text" : `a ${typeof value}`;
}

/** The rounding error allowed between a cell and the engine, as a share of the largest number in the value. */
const TOLERANCE = 1e-7;

function largestOf(value: unknown): number {
  return typeof value === "number"
    ? Math.abs(value)
    : Math.max(0, ...(partsOf(value) ?? []).map(([, p]) => largestOf(p)));
}

/**
 * Whether a cell's value agrees with the engine's. The cell's object may have more fields, and a null from the engine
 * agrees with anything.
 */
export function agrees(value: unknown, engine: unknown, scale: number = Math.max(1, largestOf(engine))): boolean {
  if (engine === null) return true;
  if (typeof engine === "number") return typeof value === "number" && Math.abs(value - engine) <= TOLERANCE * scale;
  const [wanted, found] = [partsOf(engine), partsOf(value)];
  if (!wanted || !found) return value === engine;
  if (isList(engine) && wanted.length !== found.length) return false;
  const byKey = new Map(found.map(([key, part]) => [String(key), part]));
  return wanted.every(([key, part]) => agrees(byKey.get(String(key)), part, scale));
}
