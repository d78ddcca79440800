/** A synthetic study with the size, the lopsided workloads and the skewed scores of the HTT pilot. No person scored it. */
import {Random} from "../simulation/random.js";

interface HttLikeRow {
  batch: number;
  slide: number;
  readerID: string;
  caseID: string;
  modalityID: string;
  score: number;
}

const MODALITIES = ["camic", "pathp"];
const SLIDES = 64;
const SLIDES_PER_BATCH = 8;
const REGIONS_PER_SLIDE = 10;
const EVALUABLE_REGIONS = 594;

/** On one platform: how many regions a reader scores, and in which batch they begin. */
type Stint = [count: number, firstBatch: number] | null;

const onlyFirst = (count: number, n: number): Stint[] => [[count, 1 + ((3 * n) % 8)], null];
const onlySecond = (count: number, n: number): Stint[] => [null, [count, 1 + ((5 * n + 1) % 8)]];

/** Five readers use both platforms, but only two score the same regions on both. Their 59 in common give 58 error df. */
// prettier-ignore
const ROSTER: Stint[][] = [
  [[96, 1], [548, 1]],
  [[59, 1], [59, 1]],
  [[148, 2], [124, 6]],
  [[74, 5], [60, 7]],
  [[60, 8], [55, 4]],
  ...[560, 550, 540, 530, 515, 345, 220, 135, 70, 65, 62, 60, 57, 40, 1].map(onlyFirst),
  ...[460, 60, 35, 15, 1].map(onlySecond)
];

/** A score is 100 times the logistic function of a sum of effects. These are their mean and their SDs. */
const MEAN_LOGIT = -2.68;
const SD = {slide: 1.05, region: 0.55, reader: 0.5, cell: 0.55, readerPlatform: 0.1, error: 0.25};

/** The chance that a score of 3 or more is rounded to a multiple of 5. */
const ROUNDING = 0.85;

/** The share of regions that a reader who keeps to one platform passes over. */
const SKIPPED = 0.1;

export function httLikeStudy(seed = 1): HttLikeRow[] {
  const random = new Random(seed);
  const regions = drawRegions(random);
  const levels = drawLevels(random);
  return ROSTER.flatMap((stints, j) => {
    const seen = regions.map(({logit}) => logit + levels[j] + SD.cell * random.normal());
    return stints.flatMap((stint, i) => {
      if (!stint) return [];
      const shift = SD.readerPlatform * random.normal();
      const first = regions.findIndex(({batch}) => batch === stint[1]);
      const offered = Math.min(regions.length, Math.round(stint[0] / (stints.includes(null) ? 1 - SKIPPED : 1)));
      return choose(stint[0], offered, random).map((step) => {
        const k = (first + step) % regions.length;
        const {batch, slide, caseID} = regions[k];
        const score = toScore(seen[k] + shift + SD.error * random.normal(), random);
        return {batch, slide, readerID: `synthetic${twoDigits(j + 1)}`, caseID, modalityID: MODALITIES[i], score};
      });
    });
  });
}

export function httLikeCsv(seed = 1): string {
  const rows = httLikeStudy(seed);
  return [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => `${cells.join(",")}\n`).join("");
}

function drawRegions(random: Random) {
  // Most slides hold few lymphocytes and a few hold many. Even quantiles of an exponential keep that so for any seed.
  const quantiles = Array.from({length: SLIDES}, (_, n) => -Math.log((n + 0.5) / SLIDES) - 1);
  const slideEffects = random.shuffle(quantiles).map((quantile) => SD.slide * quantile);
  return choose(EVALUABLE_REGIONS, SLIDES * REGIONS_PER_SLIDE, random).map((n) => {
    const slide = Math.floor(n / REGIONS_PER_SLIDE);
    return {
      batch: Math.floor(slide / SLIDES_PER_BATCH) + 1,
      slide: slide + 1,
      caseID: `slide${twoDigits(slide + 1)}-region${twoDigits((n % REGIONS_PER_SLIDE) + 1)}`,
      logit: MEAN_LOGIT + slideEffects[slide] + SD.region * random.normal()
    };
  });
}

/** How high each reader scores, centred among those who use the same platforms, so that both platforms share a mean. */
function drawLevels(random: Random): number[] {
  const readers = ROSTER.map((stints) => ({
    platforms: stints.map(Boolean).join(),
    workload: stints.reduce((sum, stint) => sum + (stint?.[0] ?? 0), 0),
    level: SD.reader * random.normal()
  }));
  return readers.map(({platforms, level}) => {
    const peers = readers.filter((reader) => reader.platforms === platforms);
    const total = peers.reduce((sum, peer) => sum + peer.workload, 0);
    return level - peers.reduce((sum, peer) => sum + peer.level * peer.workload, 0) / total;
  });
}

function toScore(logit: number, random: Random): number {
  const density = 100 / (1 + Math.exp(-logit));
  const step = random.uniform() < ROUNDING && density >= 3 ? 5 : 1;
  return step * Math.round(density / step);
}

/** `count` of the numbers below `n`, in order. */
function choose(count: number, n: number, random: Random): number[] {
  const all = Array.from({length: n}, (_, i) => i);
  return random
    .shuffle(all)
    .slice(0, count)
    .sort((a, b) => a - b);
}

function twoDigits(n: number): string {
  return String(n).padStart(2, "0");
}
