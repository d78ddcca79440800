import {InvalidArgumentError} from "commander";

/** Parsers for the values of options. What they throw is bad usage, which exits with 2. */

export function numberWhere(test: (value: number) => boolean, wanted: string): (text: string) => number {
  return (text) => {
    const value = text.trim() === "" ? NaN : Number(text);
    if (!Number.isFinite(value) || !test(value)) throw new InvalidArgumentError(`Give ${wanted}.`);
    return value;
  };
}

export const share = numberWhere((value) => value > 0 && value < 1, "a number between 0 and 1, such as 0.95");

/** For an option that may be repeated. */
export function each(text: string, previous: string[] = []): string[] {
  return [...previous, text];
}

/** One of `names`, in any letter case. */
export function oneOf<T extends string>(names: readonly T[]): (text: string) => T {
  return (text) => {
    const name = names.find((other) => other.toLowerCase() === text.trim().toLowerCase());
    if (!name) throw new InvalidArgumentError(`Choose from ${names.join(", ")}.`);
    return name;
  };
}

/** Some of `names`, from a repeated option or a list with commas. */
export function someOf<T extends string>(names: readonly T[]): (text: string, previous?: T[]) => T[] {
  return (text, previous = []) => [...new Set([...previous, ...text.split(",").map(oneOf(names))])];
}

/** IDs with commas between them. A backslash before a comma or a backslash makes it part of the ID. */
export function idList(text: string, previous: string[] = []): string[] {
  const ids = [...text.matchAll(/(?:\\[\\,]|[^,])+/g)].map(([id]) => id.replace(/\\([\\,])/g, "$1").trim());
  if (ids.length === 0 || ids.includes("")) throw new InvalidArgumentError("Give names with commas between them.");
  return [...previous, ...ids];
}
