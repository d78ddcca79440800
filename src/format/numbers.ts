import type {Interval} from "../math/interval.js";

// Every number that a user reads is written here: with a true minus sign, and no sign on what rounds to zero.

/** Numbers as text, with "−" for each sign but an exponent's. */
export function trueMinus(text: string): string {
  return text.replace(/(?<!e)-/gi, "−");
}

/** A count with thousands separators: 5,604. */
export function formatCount(n: number): string {
  return String(n).replace(/\B(?=(\d{3})+$)/g, ",");
}

function significant(x: number, digits: number): string {
  if (x === 0) return "0";
  const magnitude = Math.floor(Math.log10(Math.abs(x)));
  if (magnitude < -5 || magnitude > 11) return x.toExponential(digits - 1);
  return x.toFixed(Math.max(0, digits - 1 - magnitude));
}

/** A number to some significant digits, never rounding away whole units, and with an exponent only at the extremes. */
export function formatNumber(x: number, digits: number = 4): string {
  return trueMinus(significant(x, digits));
}

/** At most some significant digits, without trailing zeros: 30, 0.8333. */
export function brief(x: number, digits: number = 4): string {
  return trueMinus(String(Number(significant(x, digits))));
}

/** A number to some decimals, with commas between thousands. `plus` goes before a positive one. */
export function fixed(x: number, decimals: number = 1, plus: string = ""): string {
  const text = Math.abs(x).toFixed(decimals);
  return (Number(text) === 0 ? "" : x < 0 ? "−" : plus) + text.replace(/^\d+/, (whole) => formatCount(+whole));
}

/** "−24.9 to 27.7". */
export function fromTo([low, high]: Interval, decimals: number = 1): string {
  return `${fixed(low, decimals)} to ${fixed(high, decimals)}`;
}

/** "40.0%". A share that is not quite 0 or 1 takes the digits to show it. */
export function percent(share: number, decimals: number = 1): string {
  const isHidden = (): boolean => [0, 100].includes(Number((100 * share).toFixed(decimals))) && share > 0 && share < 1;
  while (decimals < 4 && isHidden()) decimals++;
  return `${fixed(100 * share, decimals)}%`;
}

export function signedPercent(share: number, decimals: number = 1): string {
  return `${fixed(100 * share, decimals, "+")}%`;
}

/** A level as it was given: 95%, 97.5%. */
export function levelText(level: number): string {
  return `${brief(100 * level, 12)}%`;
}
