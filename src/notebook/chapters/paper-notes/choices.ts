/** What would follow from other choices than the ones that the paper makes without saying so. */
import {VARIANCE} from "../../../agreement/comparisons.js";
import {consensusOf} from "../../../agreement/consensus.js";
import {anovaOf} from "../../../agreement/anova.js";
import {estimatorOf} from "../../../agreement/estimator.js";
import {fitByReml} from "../../../agreement/mixed.js";
import {modalitiesOf} from "../../../study/subsets.js";
import type {PaperModelMethod} from "../../../agreement/methods.js";
import type {Estimate} from "../../../agreement/report.js";
import {threeWay} from "../../../anova/fast/three-way.js";
import {evaluate} from "../../../anova/moments.js";
import {sum} from "../../../math/vectors.js";
import type {Readings} from "../../../study/design.js";

/** Four things that "the mean difference" between two modalities could be. */
export function meanDifferences(
  readings: Readings
): Record<"otherReader" | "sameReader" | "caseMeans" | "overall", number | null> {
  const [otherReader, sameReader] = (["BRBM", "WRBM"] as const).map((comparison) => {
    const {pairs, meanDifference} = anovaOf(comparison, readings);
    return pairs > 0 ? meanDifference : null;
  });
  const [first, second] = modalitiesOf(readings).map(({scores}) => scores);
  const overall = sum(first) / first.length - sum(second) / second.length;
  return {otherReader, sameReader, caseMeans: consensusOf(readings, [], 0.95).meanDifference, overall};
}

/** The BRBM variance by each of some methods, with a given reference case; or why there is none. */
export function variancesWith(
  readings: Readings,
  methods: readonly PaperModelMethod[],
  referenceCase: number
): ({variance: number; reason?: undefined} | {variance?: undefined; reason: string})[] {
  const anova = anovaOf("BRBM", readings, threeWay(readings.design, {case: referenceCase}));
  return methods.map((method) => {
    const found = method === "REML" ? fitByReml(anova, 0.95) : estimatorOf(anova, method);
    if (!found.estimable) return {reason: found.reason};
    return {variance: "estimate" in found ? found.estimate.variance : found.variance(anova.rss)};
  });
}

/** The BRBM variance if negative components were raised to zero. */
export function truncatedVariance({anova}: Estimate): number {
  return evaluate(
    VARIANCE.BRBM,
    Object.fromEntries(anova.map(({source, component}) => [source, Math.max(0, component ?? 0)]))
  );
}
