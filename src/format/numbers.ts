/** A count with thousands separators: 5,604. */
export function formatCount(n: number): string {
  return String(n).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** A count with its noun: "1 reader", "5,604 readings". */
export function plural(n: number, noun: string, nouns: string = `${noun}s`): string {
  return `${formatCount(n)} ${n === 1 ? noun : nouns}`;
}

/** A number to some significant digits, never rounding away whole units, and with an exponent only at the extremes. */
export function formatNumber(x: number, digits: number = 4): string {
  if (x === 0) return "0";
  const magnitude = Math.floor(Math.log10(Math.abs(x)));
  if (magnitude < -5 || magnitude > 11) return x.toExponential(digits - 1);
  return x.toFixed(Math.max(0, digits - 1 - magnitude));
}

/** "a", "a and b", "a, b and c". */
export function formatList(items: readonly string[], conjunction: string = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}
