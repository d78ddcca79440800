import {formatNumber} from "../../format/numbers.js";
import {quote} from "../../format/words.js";
import {chiSquaredQuantile} from "../../math/distributions.js";
import {sum} from "../../math/vectors.js";
import {forEachCell, type Readings} from "../../study/design.js";
import {levelCounts} from "../../study/margins.js";
import {merged} from "../../study/subsets.js";
import {isBetween} from "../comparisons.js";
import {LEAST_OWN_SHARE, unevennessOf} from "../intervals/unequal-readers.js";
import type {Residuals} from "../residuals.js";
import type {Checker} from "./context.js";
import {kurtosisOf} from "./tails.js";

const FALSE_ALARMS = 0.01;

/** A reader is named only with this many residual df, and with a variance this many times the rest's. */
const FEWEST_DF = 3;
const UNLIKE = 1.5;

/** Breusch and Pagan's test, scaled by the kurtosis within readers (Koenker 1981), so that heavy tails alone do not fail it. */
function noisiestIn(residuals: Residuals, falseAlarms: number) {
  const {
    design: {reader},
    values,
    shares,
    ownShare
  } = residuals;
  const {statistic, df, ratios, weights} = unevennessOf(residuals);
  if (df < 1) return [];
  const own = values.map((x, n) => x / Math.sqrt(shares[n] * ratios[reader[n]])).filter(Number.isFinite);
  const scale = ownShare * Math.max(1, (kurtosisOf(own) - 1) / 2);
  if (!(statistic > scale * chiSquaredQuantile(1 - falseAlarms, df))) return [];
  const evidence = (j: number): number =>
    weights[j] < FEWEST_DF ? -Infinity : (ratios[j] - 1) * Math.sqrt(weights[j]);
  const j = [...ratios.keys()].reduce((a, b) => (evidence(b) > evidence(a) ? b : a));
  const total = weights.reduce((all, weight) => all + weight);
  const ratio = (ratios[j] * (total - weights[j])) / Math.max(total - weights[j] * ratios[j], 1e-6 * total);
  return ratio > UNLIKE ? [{reader: j, ratio}] : [];
}

export const evenReaders: Checker = ({study, detrended}) => {
  const code = "even-readers";
  const tested = detrended.residuals.filter(
    ({ownShare, df, design}) => ownShare >= LEAST_OWN_SHARE && df >= 10 && levelCounts(design).readers > 1
  );
  if (tested.length === 0) return;
  const [worst] = tested
    .flatMap((each) => noisiestIn(each, FALSE_ALARMS / tested.length))
    .sort((a, b) => b.ratio - a.ratio);
  if (!worst) return {code, passed: true, finding: "No reader scatters clearly more than the rest."};
  return {
    code,
    passed: false,
    finding: `Reader ${quote(study.readers[worst.reader])} is less consistent than the rest, so the limits are too narrow for that reader.`,
    detail: `That reader's SD is at least ${formatNumber(Math.sqrt(worst.ratio), 2)} times the others'. The confidence intervals allow for this.`,
    advice: "See how far the limits move without that reader.",
    remedy: {excludeReaders: [study.readers[worst.reader]]}
  };
};

const NOT_A_PERSON =
  /^(ai|cad|cnn|algo(rithm)?|model|machine|software|auto(mat(ed|ic))?|(ground.?)?truth|ref(erence)?|gold(.?standard)?|consensus)$/i;

const FEWEST_COPIES = 10;

/** A reader who never gives a case two scores, over many repeats, where the others mostly do. */
function steadyReader(readings: Readings): number | undefined {
  const {design, scores} = merged(readings);
  const {reader} = design;
  const [repeats, changes] = [0, 0].map(() => new Float64Array(design.readers));
  forEachCell(design, (from, to) => {
    if (to - from < 2) return;
    repeats[reader[from]]++;
    if (scores.subarray(from, to).some((score) => score !== scores[from])) changes[reader[from]]++;
  });
  const isSteady = (n: number, j: number): boolean =>
    n >= FEWEST_COPIES && changes[j] === 0 && sum(changes) > 0.7 * (sum(repeats) - n);
  const j = repeats.findIndex(isSteady);
  return j < 0 ? undefined : j;
}

/** An algorithm that reads among the readers is given away by its name, or by scores that never change. */
export const noHiddenReference: Checker = ({study, compared: {comparison, readings, response}}) => {
  const readers = [...new Set(response.design.reader)];
  if (readers.length < 2 || !(isBetween("reader", comparison) || comparison === "WRBM")) return;
  const named = readers.find((j) => NOT_A_PERSON.test(study.readers[j]));
  const suspect = named ?? steadyReader(readings);
  if (suspect === undefined) return;
  const sign =
    named === undefined
      ? "gives each case the same score every time, as an algorithm or a reference would"
      : "has the name of an algorithm or a reference";
  return {
    code: "readers-are-people",
    passed: false,
    finding:
      `Reader ${quote(study.readers[suspect])} ${sign}, but is counted as one more reader, which ` +
      "misstates how far people differ.",
    advice: "If it is not a person, name it as the reference.",
    remedy: {reference: study.readers[suspect]}
  };
};
