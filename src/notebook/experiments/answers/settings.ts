import {PAPER_MODEL} from "../../../simulation/score-models.js";
import {CELL_CASES, CELL_MISSING, CELL_MODELS} from "../coverage/cells.js";
import {CLUSTERED, type IntervalSetting} from "./interval-coverage.js";
import {SPREADS, type ProfileSetting} from "./profile-coverage.js";

const study = (
  readers: number,
  clusters: number,
  cases: number,
  replicates: number,
  missing: number
): IntervalSetting => ({
  readers,
  clusters,
  cases,
  replicates,
  missing,
  // A lone reader's own bias would be part of the truth, so that reader has none.
  components: readers > 1 ? CLUSTERED : {...CLUSTERED, "reader:modality": 0}
});

/** Studies that need the mixed model. */
export const MIXED_SETTINGS: readonly IntervalSetting[] = [
  study(3, 6, 30, 1, 0),
  study(3, 20, 40, 2, 0.25),
  study(5, 40, 80, 1, 0.5),
  study(5, 10, 30, 2, 0),
  study(6, 12, 120, 1, 0),
  study(8, 6, 24, 2, 0.5),
  study(10, 20, 40, 1, 0.25),
  study(15, 6, 24, 1, 0.5),
  study(15, 40, 80, 1, 0.5),
  study(5, 0, 30, 3, 0.25),
  study(1, 0, 30, 1, 0),
  study(1, 0, 25, 3, 0.25),
  study(1, 12, 48, 2, 0),
  {...study(4, 8, 32, 1, 0.25), hasReference: true},
  {...study(10, 0, 40, 1, 0), hasReference: true},
  {...study(6, 20, 60, 2, 0.5), hasReference: true}
];

const {normal, "normal-inverse-gamma": unequal} = CELL_MODELS;

/** The paper's design in batches, with readers who scatter alike and readers who do not. */
export const READER_SETTINGS: readonly IntervalSetting[] = [
  normal.small,
  normal.large,
  unequal.small,
  PAPER_MODEL,
  unequal.large
].flatMap((model) =>
  [3, 5, 10, 25].map((readers) => ({
    readers,
    cases: CELL_CASES,
    missing: CELL_MISSING,
    design: "batches" as const,
    model
  }))
);

const USUAL = {readers: 10, cases: 100, missing: 0.4, slope: 0};
const OTHER_SIZES = [
  {readers: 4, cases: 30, missing: 0},
  {readers: 5, cases: 60, missing: 0.4},
  {readers: 1, cases: 100, missing: 0},
  {readers: 20, cases: 200, missing: 0.6}
];

export const PROFILE_SETTINGS: readonly ProfileSetting[] = [
  ...[0, 0.1].flatMap((slope) =>
    (Object.keys(SPREADS) as ProfileSetting["spread"][]).map((spread) => ({...USUAL, spread, slope}))
  ),
  ...OTHER_SIZES.flatMap((size) => [
    {...size, spread: "constant" as const, slope: 0},
    {...size, spread: "proportional" as const, slope: 0.1}
  ])
];
