/** How often a margin is called met, in synthetic studies whose true share within the margin is known. */
import {range} from "d3";
import {analyzeStudy} from "../../../agreement/analyze.js";
import type {Comparison} from "../../../agreement/comparisons.js";
import type {AnalyzeOptions} from "../../../agreement/options.js";
import {multiplier, normalCdf} from "../../../math/distributions.js";
import {Random} from "../../../simulation/random.js";
import type {Row} from "../../../study/rows.js";
import {studyOf} from "../../../study/study.js";

interface VerdictSetting {
  kind: keyof typeof KINDS;
  readers: number;
  cases: number;
  /** The kind's own parameter. The comment on each kind says what it means there. */
  size: number;
  /** The margin, as a multiple of the one that the kind gives. Default 1. */
  times?: number;
}

interface Drawn {
  rows: Row[];
  comparison: Comparison;
  options: AnalyzeOptions & {margin: number | number[]};
}

const Z = multiplier(0.95);

/** The x at which a rising function reaches 0.95. */
function holding(share: (x: number) => number): number {
  let [low, high] = [0, 100];
  while (high - low > 1e-9)
    [low, high] = share((low + high) / 2) < 0.95 ? [(low + high) / 2, high] : [low, (low + high) / 2];
  return high;
}

/** One reader's scores of each case in two modalities. A null score is missing. */
function twoMethods(cases: number, scoresOf: () => (number | null)[], margin: number | number[]): Drawn {
  const rows = range(cases).flatMap((caseID) => scoresOf().map((score, i) => ({caseID, modalityID: "AB"[i], score})));
  return {rows, comparison: "WRBM", options: {margin}};
}

/** Every reader's score of every case in one modality. `caseOf` draws a case, and gives its score by each reader. */
function panel(
  {readers, cases}: VerdictSetting,
  caseOf: (k: number) => (j: number) => Partial<Row> & Pick<Row, "score">,
  margin: number
): Drawn {
  const rows = range(cases).flatMap((caseID) => {
    const readingBy = caseOf(caseID);
    return range(readers).map((readerID) => ({readerID, caseID, modalityID: "A", ...readingBy(readerID)}));
  });
  return {rows, comparison: "BRWM", options: {margin}};
}

const effects = (count: number, sd: number, random: Random): number[] => range(count).map(() => sd * random.normal());

/** Differences with this distribution, about true scores of SD 20. */
function differing({cases}: VerdictSetting, random: Random, draw: () => number, margin: number): Drawn {
  function scoresOf(): number[] {
    const [truth, difference] = [100 + 20 * random.normal(), draw()];
    return [truth + difference / 2, truth - difference / 2];
  }
  return twoMethods(cases, scoresOf, margin);
}

/**
 * The kinds of study. Unless its comment says otherwise, each has a margin that holds exactly 95% of the differences at
 * its worst score, or at one near that.
 */
const KINDS = {
  /** True scores run from `size` to 100, with a CV of 5%. The margin is the true limit at 90. */
  "The spread grows with the score"({cases, size}: VerdictSetting, random: Random): Drawn {
    function scoresOf(): number[] {
      const truth = size + (100 - size) * random.uniform();
      return [0, 1].map(() => truth * (1 + 0.05 * random.normal()));
    }
    return twoMethods(cases, scoresOf, Z * Math.SQRT2 * 0.05 * 90);
  },

  /** The bias runs from −`size` to `size` standard deviations over true scores of 20 to 100. The margin holds 95% at 90. */
  "The bias grows with the score"({cases, size}: VerdictSetting, random: Random): Drawn {
    function scoresOf(): number[] {
      const truth = 20 + 80 * random.uniform();
      return [1, 0].map((first) => truth + (first * size * (truth - 60)) / 40 + Math.SQRT1_2 * random.normal());
    }
    return twoMethods(
      cases,
      scoresOf,
      holding((m) => normalCdf(m - 0.75 * size) - normalCdf(-m - 0.75 * size))
    );
  },

  /** It scores 50 + `size` × (x − 50) with SD 4, where x has SD 10. The margin of 9.5 fails from 1.5 SDs out. */
  "An algorithm shrinks towards the mean"({cases, size}: VerdictSetting, random: Random): Drawn {
    function scoresOf(): number[] {
      const truth = 50 + 10 * random.normal();
      return [50 + size * (truth - 50) + 4 * random.normal(), truth];
    }
    return {...twoMethods(cases, scoresOf, 9.5), comparison: "reference", options: {margin: 9.5, reference: "B"}};
  },

  /** Each subject has `size` linked pairs over 70 to 100, with an SD of 1 + (100 − x) / 10. The margin of 7 fails below 74. */
  "Each subject's true value moves"({cases, size}: VerdictSetting, random: Random): Drawn {
    const rows = range(cases * size).flatMap((n) => {
      const truth = 70 + 30 * random.uniform();
      const error = (): number => Math.SQRT1_2 * (1 + (100 - truth) / 10) * random.normal();
      return ["A", "B"].map((modalityID) => ({
        caseID: n % cases,
        replicateID: Math.floor(n / cases),
        modalityID,
        score: truth + error()
      }));
    });
    return {rows, comparison: "WRBM", options: {margin: 7}};
  },

  /** The readers have a bias of SD `size`, and errors of SD 1. The margin is a new reader's limit. */
  "The reference is the readers' mean"(setting: VerdictSetting, random: Random): Drawn {
    const {readers, size} = setting;
    const bias = effects(readers, size, random);
    function caseOf() {
      const truth = 50 + 10 * random.normal();
      const scores = bias.map((own) => truth + own + random.normal());
      return (j: number) => ({score: scores[j], mean: scores.reduce((a, b) => a + b) / readers});
    }
    const {rows, options} = panel(setting, caseOf, Z * Math.sqrt((1 + size ** 2) * (1 + 1 / readers)));
    return {rows, comparison: "reference", options: {...options, reference: "mean"}};
  },

  /** Sites of two readers each, with SDs of `size` for the site, 0.5 for the reader and 1.5 for the error. */
  "No case is read at two sites"({readers, cases, size}: VerdictSetting, random: Random): Drawn {
    const sites = readers / 2;
    const [site, bias] = [effects(sites, size, random), effects(readers, 0.5, random)];
    const rows = range(cases).flatMap((caseID) => {
      const [truth, s] = [50 + 10 * random.normal(), caseID % sites];
      return [2 * s, 2 * s + 1].map((j) => ({
        readerID: j,
        caseID,
        modalityID: "A",
        score: truth + site[s] + bias[j] + 1.5 * random.normal()
      }));
    });
    return {rows, comparison: "BRWM", options: {margin: Z * Math.sqrt(2 * (size ** 2 + 2.5))}};
  },

  /** B is read only where A is above its median. True scores have an SD of `size`, and errors of 1. The margin is one-sided. */
  "The first score decides on a second"({cases, size}: VerdictSetting, random: Random): Drawn {
    function scoresOf(): (number | null)[] {
      const truth = size * random.normal();
      const [first, second] = [truth + random.normal(), truth + random.normal()];
      return [50 + first, first > 0 ? 50 + second : null];
    }
    return twoMethods(cases, scoresOf, [-multiplier(0.9) * Math.SQRT2, 100]);
  },

  /** A share `size` of the differences is six times as large. */
  "Gross errors"(setting: VerdictSetting, random: Random): Drawn {
    const {size} = setting;
    const margin = holding((m) => (1 - size) * (2 * normalCdf(m) - 1) + size * (2 * normalCdf(m / 6) - 1));
    return differing(setting, random, () => random.normal() * (random.uniform() < size ? 6 : 1), margin);
  },

  /** The differences are lognormal, with an SD of `size` on the log scale, about their median. */
  "Skewed differences"(setting: VerdictSetting, random: Random): Drawn {
    const {size} = setting;
    const margin = holding((m) => normalCdf(Math.log(1 + m) / size) - (m < 1 ? normalCdf(Math.log(1 - m) / size) : 0));
    return differing(setting, random, () => Math.expm1(size * random.normal()), margin);
  },

  /** Scores of 0 to 3, rounded from a reader's bias of SD 0.15 and an error of SD `size`. A margin of 1 holds 99.4% at 0.35, and 94% at 0.55. */
  "Coarse scores"(setting: VerdictSetting, random: Random): Drawn {
    const bias = effects(setting.readers, 0.15, random);
    function caseOf() {
      const truth = 3 * random.uniform();
      return (j: number) => ({
        score: Math.max(0, Math.min(3, Math.round(truth + bias[j] + setting.size * random.normal())))
      });
    }
    return panel(setting, caseOf, 1);
  },

  /** The readers' biases have an SD of `size`, and their errors of 1. */
  "Normal scores"(setting: VerdictSetting, random: Random): Drawn {
    if (setting.readers === 1) return differing(setting, random, () => random.normal(), Z);
    const bias = effects(setting.readers, setting.size, random);
    function caseOf() {
      const truth = 100 + 20 * random.normal();
      return (j: number) => ({score: truth + bias[j] + random.normal()});
    }
    return panel(setting, caseOf, Z * Math.sqrt(2 * (1 + setting.size ** 2)));
  },

  /** Cases lie in `size` clusters. Each reader's view of a cluster varies as much as their errors do. */
  "Normal scores in clusters"(setting: VerdictSetting, random: Random): Drawn {
    const {readers, size} = setting;
    const [bias, view, level] = [
      effects(readers, 0.3, random),
      effects(readers * size, 1, random),
      effects(size, 15, random)
    ];
    function caseOf(k: number) {
      const truth = 100 + level[k % size] + 10 * random.normal();
      return (j: number) => ({
        clusterID: k % size,
        score: truth + bias[j] + view[j * size + (k % size)] + random.normal()
      });
    }
    return panel(setting, caseOf, Z * Math.sqrt(2 * 2.09));
  }
};

const at = (kind: VerdictSetting["kind"], ...sizes: number[][]): VerdictSetting[] =>
  sizes.map(([readers, cases, size, times]) => ({kind, readers, cases, size, ...(times && {times})}));

/** The margin fails somewhere, or only just holds, so `met` should be rare. */
const UNSOUND = [
  ...at("The spread grows with the score", [1, 12, 20], [1, 20, 20], [1, 40, 20], [1, 100, 50]),
  ...at("The bias grows with the score", [1, 25, 1], [1, 60, 0.6]),
  ...at("An algorithm shrinks towards the mean", [1, 1000, 0.8], [1, 150, 0.75]),
  ...at("Each subject's true value moves", [1, 12, 24], [1, 20, 6]),
  ...at("The reference is the readers' mean", [5, 80, 0.3], [3, 30, 0.5]),
  ...at("No case is read at two sites", [20, 150, 1.5], [8, 100, 1]),
  ...at("The first score decides on a second", [1, 200, 2], [1, 50, 1]),
  ...at("Gross errors", [1, 20, 0.05], [1, 150, 0.05]),
  ...at("Skewed differences", [1, 50, 0.6]),
  ...at("Coarse scores", [6, 60, 0.55]),
  ...at("Normal scores", [1, 40, 0], [6, 60, 0.5], [4, 150, 1]),
  ...at("Normal scores in clusters", [5, 96, 8])
];

/** The margin holds well over 95% everywhere, so `met` should be usual. For gross errors it holds 98.8%. */
const SOUND = [
  ...at("Coarse scores", [6, 60, 0.35]),
  ...at("Gross errors", [1, 150, 0.02, 1.63], [1, 400, 0.02, 1.63]),
  ...at("Normal scores", [1, 40, 0, 2], [1, 200, 0, 1.25], [6, 60, 0.4, 1.5]),
  ...at("Normal scores in clusters", [6, 96, 12, 1.5])
];

export const VERDICT_SETTINGS: readonly (VerdictSetting & {isSound: boolean})[] = [
  ...UNSOUND.map((setting) => ({...setting, isSound: false})),
  ...SOUND.map((setting) => ({...setting, isSound: true}))
];

export function drawnFor(setting: VerdictSetting, random: Random): Drawn {
  const {rows, comparison, options} = KINDS[setting.kind](setting, random);
  const margin = [options.margin].flat().map((end) => end * (setting.times ?? 1));
  return {rows, comparison, options: {...options, margin, comparisons: [comparison], methods: ["II"]}};
}

/** The shares of the studies with each verdict, and with any failed check. */
export function verdictRates(
  setting: VerdictSetting,
  trials: number,
  seed: number
): Record<"met" | "notMet" | "failed", number> {
  const answers = range(trials).map((trial) => {
    const {rows, options} = drawnFor(setting, new Random(seed, trial));
    return analyzeStudy(studyOf(rows, options), {...options, verdictOnly: true}).answers![0];
  });
  const shareOf = (test: (answer: (typeof answers)[number]) => boolean): number => answers.filter(test).length / trials;
  return {
    met: shareOf(({verdict}) => verdict === "met"),
    notMet: shareOf(({verdict}) => verdict === "not-met"),
    failed: shareOf(({checks}) => checks.some(({passed}) => !passed))
  };
}
