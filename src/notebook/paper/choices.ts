/** What would follow from other choices than the ones that the paper makes without saying so. */
import {VARIANCE} from "../../agreement/comparisons.js";
import {consensusOf} from "../../agreement/consensus.js";
import {observationsOf, solve} from "../../agreement/estimate.js";
import type {PaperModelMethod} from "../../agreement/methods.js";
import type {Estimate} from "../../agreement/report.js";
import {betweenBoth, setupOf} from "../../agreement/setup.js";
import {threeWay} from "../../anova/fast/three-way.js";
import {evaluate} from "../../anova/moments.js";
import {sum} from "../../math/vectors.js";
import type {Readings} from "../../study/design.js";
import {gather, modalityOf} from "../../study/pairing.js";

/** Four things that "the mean difference" between two modalities could be. */
export function meanDifferences(
  readings: Readings
): Record<"otherReader" | "sameReader" | "caseMeans" | "overall", number | null> {
  const {design, scores} = readings;
  const [otherReader, sameReader] = (["BRBM", "WRBM"] as const).map((comparison) => {
    const setup = setupOf(comparison, design);
    return setup.pairs > 0 ? observationsOf(setup, scores).meanDifference : null;
  });
  const [first, second] = ([0, 1] as const).map((i) => gather(scores, modalityOf(design, i).index));
  const overall = sum(first) / first.length - sum(second) / second.length;
  return {otherReader, sameReader, caseMeans: consensusOf(readings, [], 0.95).meanDifference, overall};
}

/** The BRBM variance by each of some methods, with a given reference case; or why there is none. */
export function variancesWith(
  {design, scores}: Readings,
  methods: readonly PaperModelMethod[],
  referenceCase: number
): ({variance: number; reason?: undefined} | {variance?: undefined; reason: string})[] {
  const observations = observationsOf(betweenBoth(threeWay(design, {case: referenceCase})), scores);
  return methods.map((method) => {
    const solution = solve(observations, method);
    return solution.estimable ? {variance: solution.variance} : {reason: solution.reason};
  });
}

/** The BRBM variance if negative components were raised to zero. */
export function truncatedVariance({anova}: Estimate): number {
  return evaluate(
    VARIANCE.BRBM,
    Object.fromEntries(anova.map(({source, component}) => [source, Math.max(0, component ?? 0)]))
  );
}
