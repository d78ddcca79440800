/** Numbers such as 999 and −1 that stand for a missing score. */
import {brief} from "../../../format/numbers.js";
import {plural} from "../../../format/words.js";
import {group} from "../../../math/group.js";
import {peerScores, sampleQuantile} from "./peers.js";
import type {Inspected, Suspicion} from "./suspicion.js";

const FEWEST_OTHERS = 8;

const nines = [9, 99, 999, 9999, 99_999, 999_999, 9_999_999];
const usual = [
  ...nines,
  9.9,
  99.9,
  999.9,
  9.99,
  99.99,
  999.99,
  9999.9,
  77,
  88,
  97,
  98,
  555,
  666,
  777,
  888,
  997,
  998,
  7777,
  8888,
  9997,
  9998
];
const CODES = new Set([0, -1, -2, -3, -7, -8, -100, -1000, ...usual, ...usual.map((code) => -code)]);

/**
 * A usual code counts if it lies outside all the other scores and far from its case's, or if it recurs and is far from
 * its case's every time. "Far" is judged by how much the readings of a case differ in this study.
 */
export function missingCodes({readings, scores, rowsText}: Inspected): Suspicion[] {
  const found: number[] = [];
  let [low, high, others] = [Infinity, -Infinity, 0];
  scores.forEach((x, n) => {
    if (CODES.has(x)) found.push(n);
    else [low, high, others] = [Math.min(low, x), Math.max(high, x), others + 1];
  });
  if (found.length === 0 || others < FEWEST_OTHERS) return [];
  const byCode = group(found, (n) => scores[n]);
  // Nought is a plain score wherever the others come near it.
  const hasZeros = byCode.has(0) && low >= 0 && low <= (high - low) / 6;
  if (hasZeros) low = 0;
  const isInside = (x: number) => x >= low && x <= high;
  const expected = peerScores(readings, scores, (x) => isInside(x) || !CODES.has(x));
  const gaps = scores.map((x, n) => (CODES.has(x) && !isInside(x) ? NaN : Math.abs(x - expected[n])));
  const ordinary = gaps.filter((_, n) => !CODES.has(scores[n]));
  const [near, far] = [0.9, 0.99].map((share) => Math.max(sampleQuantile(ordinary, share) || 0, (high - low) / 50));

  function isCode(code: number, own: number[]): boolean {
    const distances = own.map((n) => Math.abs(code - expected[n])).filter(Number.isFinite);
    if (isInside(code))
      return code !== 0 && distances.length > 1 && sampleQuantile(distances, 0.2) > Math.max(4 * near, 1.5 * far);
    const beyond = Math.max(code - high, low - code);
    // A lone 77 at the top of a skewed scale is a score.
    if (own.length === 1 && code > 0 && !/^[9.]+$/.test(`${code}`) && beyond < high - low) return false;
    // On a scale that stops at nought, any negative number is out of place.
    if (code < 0 && hasZeros && byCode.get(0)!.length > 2) return true;
    if (distances.length === 0) return beyond > (own.length > 1 ? 1 : 4) * (high - low);
    return sampleQuantile(distances, 0.5) > Math.max(3 * near, beyond > near ? 0 : 2 * far);
  }

  return [...byCode]
    .filter(([code, own]) => isCode(code, own))
    .map(([code, suspects]) => ({
      code: "missing-code",
      suspects,
      seen:
        `${plural(suspects.length, "score is", "scores are")} ${brief(code, 9)} (${rowsText(suspects)}), which looks like a code for a missing score: ` +
        (isInside(code)
          ? "the other readings of the same case are far from it every time."
          : `the other scores run from ${brief(low)} to ${brief(high)}.`),
      advice: "If it is one, have it read as a missing score.",
      remedy: {missingValue: [String(code)]}
    }));
}
