import {percent} from "../../../format/numbers.js";
import {plural} from "../../../format/words.js";
import {DESIGNS} from "../../../simulation/designs.js";
import {DESIGN_NAMES} from "../../design-names.js";
import type {IntervalSetting} from "./intervals.js";
import {SPREADS, type ProfileSetting} from "./profile.js";
import {CLUSTERED, SCORE_KINDS, type PaperStudy, type RealisticStudy} from "./studies.js";

/** Each design with each number of readers, and the HTT-like design, under each model of the scores. */
export const PAPER_SETTINGS = (Object.keys(SCORE_KINDS) as PaperStudy["scores"][]).flatMap((scores): PaperStudy[] => [
  ...[3, 5, 10, 25].flatMap((readers) =>
    DESIGNS.map((design) => ({scores, design, readers, cases: 50, missing: design === "crossed" ? 0 : 0.4}))
  ),
  {scores, design: "htt-like", readers: 25}
]);

const study = (
  readers: number,
  clusters: number,
  cases: number,
  replicates: number,
  missing: number
): RealisticStudy => ({
  readers,
  clusters,
  cases,
  replicates,
  missing,
  // A lone reader's own bias would be part of the truth, so that reader has none.
  components: readers > 1 ? CLUSTERED : {...CLUSTERED, "reader:modality": 0}
});

/** Studies that need the mixed model. */
export const MIXED_SETTINGS: readonly RealisticStudy[] = [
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
  {...study(6, 20, 60, 2, 0.5), hasReference: true},
  ...[study(5, 20, 60, 1, 0.25), study(10, 12, 48, 1, 0.25)].flatMap((each) => [
    {...each, unequal: {alpha: 6, onClusters: true}},
    {...each, unequal: {alpha: 4, onClusters: true}},
    {...each, unequal: {alpha: 6, onClusters: false}}
  ])
];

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

/** A setting's size, and then whatever else sets it apart. */
export function settingWords(setting: IntervalSetting): [size: string, rest: string] {
  if ("design" in setting)
    return [
      plural(setting.readers, "reader"),
      setting.design === "htt-like" ? "HTT-like" : DESIGN_NAMES[setting.design]
    ];
  const {readers, clusters, cases, replicates, missing, hasReference, unequal} = setting;
  const rest = [
    plural(cases, "case"),
    replicates > 1 && plural(replicates, "replicate"),
    missing > 0 && `${percent(missing, 0)} missing`,
    hasReference && "a reference",
    unequal && `unequal readers (α = ${unequal.alpha}${unequal.onClusters ? "" : ", on cases only"})`
  ];
  return [`${plural(readers, "reader")}, ${clusters || "no"} clusters`, rest.filter(Boolean).join(", ")];
}
