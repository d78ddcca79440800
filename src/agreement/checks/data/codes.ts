/** Numbers such as 999 and −1 that stand for a missing score. */
import {group} from "../../../math/group.js";
import {peersOf, sampleQuantiles} from "./peers.js";
import type {Inspected, Suspect} from "./suspicion.js";

const FEWEST_OTHERS = 8;

const USUAL = `9 99 999 9999 99999 999999 9999999 9.9 99.9 999.9 9.99 99.99 999.99 9999.9
  77 88 97 98 555 666 777 888 997 998 7777 8888 9997 9998`
  .split(/\s+/)
  .map(Number);
const CODES = new Set([0, -1, -2, -3, -7, -8, -100, -1000, ...USUAL, ...USUAL.map((code) => -code)]);

/**
 * A usual code counts if it lies outside all the other scores and far from its case's, or if it recurs and is far from
 * its case's every time. "Far" is judged by how much the readings of a case differ in this study.
 */
export function missingCodes({readings, nearest}: Inspected): Suspect[] {
  const {scores} = readings;
  const found: number[] = [];
  let [low, high] = [Infinity, -Infinity];
  for (let n = 0; n < scores.length; n++) {
    const x = scores[n];
    if (CODES.has(x)) found.push(n);
    else if (x < low || x > high) [low, high] = [Math.min(low, x), Math.max(high, x)];
  }
  if (found.length === 0 || scores.length - found.length < FEWEST_OTHERS) return [];
  const byCode = group(found, (n) => scores[n]);
  // Nought is a plain score wherever the others come near it.
  const hasZeros = byCode.has(0) && low >= 0 && low <= (high - low) / 6;
  if (hasZeros) low = 0;
  const isInside = (x: number) => x >= low && x <= high;
  const areInside = [...byCode.keys()].every(isInside);
  const expected = areInside ? nearest : peersOf(readings, (x) => isInside(x) || !CODES.has(x)).nearest;
  const gapAt = (n: number) => Math.abs(scores[n] - expected[n]);
  const [near, far] = sampleQuantiles(scores.length, (n) => (CODES.has(scores[n]) ? NaN : gapAt(n)), 0.9, 0.99).map(
    (gap) => Math.max(gap || 0, (high - low) / 50)
  );

  function isCode(code: number, own: number[]): boolean {
    if (isInside(code) && (code === 0 || own.length < 2)) return false;
    const [least, usual] = sampleQuantiles(own.length, (i) => gapAt(own[i]), 0.2, 0.5);
    if (isInside(code)) return least > Math.max(4 * near, 1.5 * far);
    const beyond = Math.max(code - high, low - code);
    // A lone 77 at the top of a skewed scale is a score.
    if (own.length === 1 && code > 0 && !/^[9.]+$/.test(`${code}`) && beyond < high - low) return false;
    // On a scale that stops at nought, any negative number is out of place.
    if (code < 0 && hasZeros && byCode.get(0)!.length > 2) return true;
    if (Number.isNaN(usual)) return beyond > (own.length > 1 ? 1 : 4) * (high - low);
    return usual > Math.max(3 * near, beyond > near ? 0 : 2 * far);
  }

  return [...byCode].flatMap(([score, own]) =>
    isCode(score, own) ? own.map((n): Suspect => ({n, code: "missing-code", score, expected: expected[n]})) : []
  );
}
