import {formatCount} from "../../format/numbers.js";
import {plural} from "../../format/words.js";
import {levelCounts} from "../../study/margins.js";
import {modalitiesOf} from "../../study/subsets.js";
import {caseSummaryOf} from "../profile/case-summary.js";
import type {Checker} from "./context.js";

// The intervals were studied from `least` up, so a study that has fewer shows no margin to be met. Below `enough` they
// hold if the model does, but are wide, and the study is too small to show that the model does.
const READERS = {least: 3, enough: 5};
const CLUSTERS = {least: 6, enough: 10};
const CASES = 10;

/** A study of one reader has no such check: its answer says that it describes that reader only. */
export const enoughReaders: Checker = ({study, compared: {response}}) => {
  const counts = modalitiesOf(response).map(({design}) => levelCounts(design).readers);
  const readers = Math.min(...counts);
  if (study.readers.length === 1) return;
  const seen = `${plural(readers, "reader")}${counts.some((count) => count > readers) ? " in one of the modalities" : ""}`;
  if (readers >= READERS.enough) return {code: "enough-readers", passed: true, finding: `There are ${seen}.`};
  const isTooFew = readers < READERS.least;
  const effect = isTooFew
    ? "too few to speak for readers in general, or to show that a margin is met"
    : "so the confidence intervals are wide. If some readers are much less consistent than others, they should be wider still";
  return {
    code: isTooFew ? "too-few-readers" : "enough-readers",
    passed: false,
    finding: `This rests on only ${seen}, ${effect}.`,
    advice: `Use ${READERS.enough} readers or more.`
  };
};

export const enoughClusters: Checker = ({compared: {comparison, response}}) => {
  const {clusters} = levelCounts(response.design);
  if (clusters === 0 || comparison === "WRWM") return;
  const seen = plural(clusters, "cluster");
  if (clusters >= CLUSTERS.enough) return {code: "enough-clusters", passed: true, finding: `There are ${seen}.`};
  const isTooFew = clusters < CLUSTERS.least;
  const effect = isTooFew
    ? "too few to speak for clusters in general, or to show that a margin is met"
    : "which is few: the intervals allow for that, and are wide";
  return {
    code: isTooFew ? "too-few-clusters" : "enough-clusters",
    passed: false,
    finding: `The cases lie in only ${seen}, ${effect}.`,
    advice: "More clusters would help more than more cases in each."
  };
};

export const enoughCases: Checker = ({compared, trends, steps, estimate}) => {
  const {
    cases: {length: cases}
  } = caseSummaryOf(compared);
  const code = "enough-cases";
  if (cases >= CASES && (trends || (steps.isCoarse && estimate.variance > 0)))
    return {code, passed: true, finding: `There are ${plural(cases, "case")}.`};
  const seen =
    estimate.variance === 0
      ? "The differences do not vary at all"
      : cases < CASES
        ? `Only ${plural(cases, "case")} ${cases === 1 ? "gives" : "give"} such differences`
        : "The cases all have one mean score";
  return {
    code,
    passed: false,
    finding: `${seen}, so the study cannot show whether the limits hold at every score${trends ? "" : ", and has no profile"}.`,
    advice: `Use ${CASES} cases or more, over the whole scale.`
  };
};

export const converged: Checker = ({estimate: {reml}}) => {
  if (!reml || reml.converged) return;
  const finding = `The fit had not converged after ${formatCount(reml.iterations)} steps, so its figures may be off.`;
  return {code: "converged", passed: false, finding, advice: "Compare them with Type II."};
};
