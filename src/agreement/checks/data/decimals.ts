/** Scores that would fit their case with the decimal point moved. */
import {brief} from "../../../format/numbers.js";
import {formatList, plural} from "../../../format/words.js";
import {peerScores, sampleQuantile} from "./peers.js";
import type {Inspected, Suspicion} from "./suspicion.js";

/** How near a power of ten the ratio to the case's other readings must be, in powers of ten. */
const NEAR_POWER = 0.3;
/** Where readings often differ by more than this, a factor of about 1.8, a factor of ten may be a true disagreement. */
const TIGHT = 0.25;
const NEIGHBOURS = 40;
const FEWEST = 10;
/** More candidates than this share are the study's nature, and no slips. */
const MOST_SLIPS = 0.15;

export function slippedDecimals({readings, scores, rowsText}: Inspected): Suspicion[] {
  const expected = peerScores(readings, scores);
  // Powers of ten between a score and its case's other readings.
  const powers = scores.map((x, n) => (x / expected[n] > 5 || x / expected[n] < 0.2 ? Math.log10(x / expected[n]) : 0));
  const isCandidate = (n: number) =>
    Number.isFinite(powers[n]) && powers[n] !== 0 && Math.abs(powers[n] - Math.round(powers[n])) < NEAR_POWER;
  const candidates: number[] = [];
  for (let n = 0; n < scores.length; n++) if (isCandidate(n)) candidates.push(n);
  if (candidates.length === 0 || candidates.length > Math.max(4, MOST_SLIPS * scores.length)) return [];

  const step = Math.max(1, Math.floor(scores.length / 4000));
  const others = [...scores.keys()].filter((n) => n % step === 0 && !isCandidate(n) && !Number.isNaN(expected[n]));
  if (others.length < FEWEST) return [];
  others.sort((a, b) => expected[a] - expected[b]);
  const largest = scores.reduce(
    (most, x, n) => Math.max(most, Math.abs(isCandidate(n) ? Math.min(x, expected[n]) : x)),
    0
  );
  const typical = Math.abs(sampleQuantile(scores, 0.5));
  const local = new Map<number, {gap: number; power: number}>();

  /** How far apart a case's readings usually are, among cases of about this level. */
  function usualAt(level: number): {gap: number; power: number} {
    const size = Math.min(others.length, Math.max(NEIGHBOURS, Math.ceil(others.length / 10)));
    const place = others.findIndex((n) => expected[n] >= level);
    const from = Math.max(0, Math.min(others.length - size, (place < 0 ? others.length : place) - (size >> 1)));
    if (!local.has(from)) {
      const near = others.slice(from, from + size);
      const ratios = near.map((n) =>
        scores[n] === expected[n] ? 0 : Math.min(1, Math.abs(Math.log10(scores[n] / expected[n]))) || 1
      );
      local.set(from, {
        gap: sampleQuantile(
          near.map((n) => Math.abs(scores[n] - expected[n])),
          0.9
        ),
        power: sampleQuantile(ratios, 0.9)
      });
    }
    return local.get(from)!;
  }

  const mended = (n: number) => scores[n] / 10 ** Math.round(powers[n]);
  const oddness = (x: number) => Math.abs(Math.log(Math.abs(x) / typical));
  const suspects = candidates.slice(0, 2000).filter((n) => {
    // Of two readings that disagree, the one further from the study's other scores has slipped.
    const isMutual = [n - 1, n + 1].some(
      (m) =>
        readings.design.kase[m] === readings.design.kase[n] && expected[m] === scores[n] && expected[n] === scores[m]
    );
    if (isMutual && oddness(scores[n]) < oddness(expected[n])) return false;
    const {gap, power} = usualAt(expected[n]);
    // However loosely readers agree, a score far above all the others is suspect.
    if (Math.abs(scores[n]) > (power < 1.6 * TIGHT ? 2.5 : 4) * largest && Math.abs(mended(n)) <= 1.2 * largest)
      return true;
    return (
      power < TIGHT &&
      (Math.abs(expected[n]) > gap || Math.abs(scores[n]) > largest) &&
      Math.abs(scores[n] - expected[n]) > 3.5 * gap &&
      Math.abs(mended(n) - expected[n]) <= 3 * gap + 0.1 * Math.abs(expected[n]) &&
      Math.abs(scores[n] - expected[n]) > largest / 20
    );
  });
  if (suspects.length === 0) return [];
  const examples = suspects.slice(0, 3).map((n) => `${brief(scores[n], 6)} would fit as ${brief(mended(n), 6)}`);
  return [
    {
      code: "slipped-decimal",
      suspects,
      seen: `${plural(suspects.length, "score seems", "scores seem")} to have the decimal point in the wrong place (${rowsText(suspects)}): beside the case's other readings, ${formatList(examples)}.`,
      advice: "Correct the file, or leave such scores out."
    }
  ];
}
