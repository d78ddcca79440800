import {PRESETS} from "../../../src/notebook/small-study/presets.js";
import {gridLabels} from "../../../src/notebook/small-study/rows.js";
import {
  LARGEST_SIZE,
  NEVER_READ,
  nearestScore,
  placesIn,
  PRESET_SIZE,
  SCORE_LIMIT,
  studyOfSize
} from "../../../src/notebook/small-study/small-study.js";
import {Random} from "../../../src/simulation/random.js";

export const PLACES = placesIn(PRESET_SIZE);

const SCORES = [
  (random) => random.integer(101),
  (random) => Math.round(3000 * random.normal()) / 100,
  () => 0.1,
  (random) => (random.uniform() < 0.5 ? -SCORE_LIMIT : SCORE_LIMIT),
  (random) => nearestScore(SCORE_LIMIT - random.integer(3) / 100),
  (_, {panel, reader, kase}) => nearestScore(0.1 * reader + 0.7 * kase + 0.3 * panel) // no error at all
];

const DESIGNS = [
  (random) => random.uniform() < 0.9,
  (random) => random.uniform() < 0.7,
  (random) => random.uniform() < 0.5,
  (random) => random.uniform() < 0.15,
  () => true,
  () => false,
  (_, {reader}) => reader === 2,
  (_, {kase}) => kase === 4,
  (_, {panel}) => panel === 1,
  (_, {reader, panel}) => reader % 2 === panel % 2,
  (random, {reader, kase}) => reader % 2 === kase % 2 && random.uniform() < 0.95,
  (_, {reader, kase}) => reader === kase,
  (_, {panel, reader, kase}) => panel === 0 && reader === 3 && kase === 5
];

/** A state that the grid can reach. Any 78 seeds in a row give each kind of score on each kind of design. */
export function randomState(seed) {
  const random = new Random(seed, 0);
  const [score, read] = [SCORES[seed % SCORES.length], DESIGNS[seed % DESIGNS.length]];
  return studyOfSize(PRESET_SIZE, (place) => ({score: score(random, place), read: read(random, place)}));
}

export const states = (count) => [
  ...Object.values(PRESETS).map(({study}) => study),
  ...Array.from({length: count}, (_, seed) => randomState(seed))
];

/** A user's own study of the largest size, with some readings never made. */
export function largestStudy(seed = 1) {
  const random = new Random(seed, 0);
  const effects = (count, sd) => Array.from({length: count}, () => sd * random.normal());
  const readers = [0, 1].map(() => effects(LARGEST_SIZE.readers, 3));
  const cases = effects(LARGEST_SIZE.cases, 15);
  const study = studyOfSize(LARGEST_SIZE, ({panel, reader, kase}) => {
    const score = +(50 + readers[panel % 2][reader] + cases[kase] + 4 * random.normal()).toFixed(3);
    return panel < 2 && random.uniform() < 0.9 ? {score, read: true} : NEVER_READ;
  });
  return {...study, labels: gridLabels(study)};
}

/** A link as version 1 wrote it. Never change this text. */
export const FROZEN_V1 =
  "1_19_62_32_73_x44_25_x29_71_37_78_50_34_27_64_36_69_52_26_33_66_x34_79_52_38_12_-7.25_37_68_47_23_24_58_31_73_47_" +
  "x32_22_x59_37_70_52_32_34_62_41_81_49_x37_17_61_34_75_x45_x21_x29_67_40_79_x51_x30_21_60_35_69_x52_x24_x35_x70_" +
  "x41_x83_x48_x33_c5355";
