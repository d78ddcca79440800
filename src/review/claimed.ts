import {quote} from "../format/words.js";
import {InputError} from "../study/error.js";
import type {ReviewSettings} from "./settings.js";

/** A number as someone printed it: it stands for whatever rounds to it. */
export interface Figure {
  value: number;
  /** Half a unit of its last digit. */
  tolerance: number;
}

export function figureOf(text: string): Figure {
  const plain = text.trim().replace(/[−–]/g, "-");
  const match = /^[+-]?(?=\.?\d)\d*(?:\.(\d*))?(?:e([+-]?\d{1,2}))?$/i.exec(plain);
  if (!match) throw new InputError(`${quote(text)} is not a number. Write it with a decimal point, like -24.9.`);
  return {value: Number(plain), tolerance: 10 ** (Number(match[2] ?? 0) - (match[1]?.length ?? 0)) / 2};
}

export function roundsTo({value, tolerance}: Figure, computed: number): boolean {
  // The slack lets an exact half round either way.
  return Math.abs(computed - value) <= tolerance * (1 + 1e-9);
}

export interface Claim {
  limits?: [Figure, Figure];
  variance?: Figure;
}

/** The claimed limits and variance, if there are any. Throws an InputError for any claimed figure that makes no sense. */
export function claimOf({claimLimits, claimVariance, claimIndex}: ReviewSettings): Claim | undefined {
  if (claimIndex !== undefined) figureOf(claimIndex);
  if (!claimLimits && claimVariance === undefined) return;
  const limits = claimLimits?.map(figureOf) as Claim["limits"];
  const variance = claimVariance === undefined ? undefined : figureOf(claimVariance);
  if (limits && limits[0].value > limits[1].value) throw new InputError("Give the lower claimed limit first.");
  if (variance && variance.value < 0) throw new InputError("A claimed variance cannot be negative.");
  return {limits, variance};
}

/** With two significant digits or fewer, one of many candidates may well match a claim by chance. */
export function isCoarse({limits = [], variance}: {limits?: readonly Figure[]; variance?: Figure}): boolean {
  // The tolerance is half a unit of the last digit, so this is fewer than 100 such units.
  return [...limits, variance ?? []].flat().every(({value, tolerance}) => Math.abs(value) < 199 * tolerance);
}
