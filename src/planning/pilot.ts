import {analyzeStudy} from "../agreement/analyze.js";
import {bearingOf} from "../agreement/checks/bearing.js";
import {isShared} from "../agreement/comparisons.js";
import type {Fit} from "../agreement/fit.js";
import {readerDoubtOf, unevennessOf} from "../agreement/intervals/unequal-readers.js";
import {fitMixed} from "../agreement/mixed.js";
import {checkOptions, type AnalyzeOptions} from "../agreement/options.js";
import type {Answer, Result} from "../agreement/report.js";
import {residualsOf} from "../agreement/residuals.js";
import {formatNumber} from "../format/numbers.js";
import {formatList, plural} from "../format/words.js";
import {chiSquaredQuantile, fisherCdf} from "../math/distributions.js";
import {once} from "../math/once.js";
import {sum, sumOfSquares} from "../math/vectors.js";
import type {Readings} from "../study/design.js";
import {InputError} from "../study/error.js";
import {levelCounts} from "../study/margins.js";
import {worded, type Message, type Warning} from "../study/message.js";
import type {Row} from "../study/rows.js";
import {studyOf, type Study} from "../study/study.js";
import {joined} from "../study/subsets.js";
import {COMPONENTS, factorsOf, type Component, type MixedComponent} from "../study/terms.js";
import {CLUSTER_TERMS, MOST, type ClusterCorrelations, type PlanSettings} from "./options.js";

/** What a plan needs of a pilot study, and what to bear in mind about it. Spread it into the plan's options. */
export interface Pilot {
  /** A pilot of one modality has only reader, case and error, and a pilot of one reader only case and error. */
  components: Record<Component, number>;
  meanDifference: number;
  /** If the readers clearly differ in scatter. */
  scatterCv?: number;
  /** If the cases lie in clusters. */
  clusterSize?: number;
  clusterCorrelation?: ClusterCorrelations;
  warnings: Warning[];
}

/**
 * A pilot study's variances by REML, since a plan cannot use a negative one, and its mean difference. It may have two
 * modalities or one, several readers or one, and clusters. Throws an InputError if it gives no variances.
 *
 * @example
 * const {recommended} = plan({...pilotOf(rows, {modalities: ["A", "B"]}), target: {margin: 10}});
 */
export function pilotOf(
  rows: Iterable<Row>,
  options: Pick<AnalyzeOptions, "modalities" | "excludeReaders"> = {}
): Pilot {
  checkOptions(options);
  return pilotFrom(studyOf(rows, options));
}

type Planned = PlanSettings["comparison"];

const refusal = (reason: string): InputError => new InputError(`The pilot gives no variance components. ${reason}`);

/** The model of all the pilot's scores, with every term that its design has. */
function fitOf(readings: Readings, comparison: Planned): Fit {
  const fit = fitMixed({comparison, readings, response: readings, isDifferences: false, byLabel: false}, 0.95);
  if (!fit.estimable) throw refusal(fit.reason);
  return fit;
}

/** The six components of the paper's model, from several readers in two modalities. */
function allSix(result: Result): Pick<Pilot, "components" | "meanDifference"> {
  if (!result.estimable) throw refusal(result.reason);
  if (result.confounded) {
    const sums = result.confounded.map(
      ({sources, component}) => `${sources.join(" + ")} = ${component.toPrecision(4)}`
    );
    throw new InputError(
      `The pilot has no paired reading, so it gives only ${formatList(sums)}. A plan needs the parts: ` +
        `analyse the pilot, split each sum as you judge, and type the components.`
    );
  }
  const componentOf = (name: Component): number => result.anova.find(({source}) => source === name)!.component!;
  const components = Object.fromEntries(COMPONENTS.map((name) => [name, componentOf(name)])) as Pilot["components"];
  return {components, meanDifference: result.meanDifference};
}

/** The component of a plan that holds a term of the pilot's model. With one reader or one modality, the terms that cannot be told apart join the error. */
function homeOf(term: MixedComponent, comparison: Planned): Component {
  const ofCase = CLUSTER_TERMS.find(([, ofCluster]) => ofCluster === term)?.[0] ?? term;
  if (comparison === "BRBM") return ofCase === "reader:case:modality" ? "error" : (ofCase as Component);
  return isShared(term, comparison) ? "case" : term === "reader" ? "reader" : "error";
}

/** The sum of a fit's terms in each component, and the share of it that belongs to the clusters. */
function gathered({components}: Fit, comparison: Planned) {
  const [totals, ofClusters]: Partial<Record<Component, number>>[] = [{}, {}];
  for (const [term, variance] of Object.entries(components) as [MixedComponent, number][]) {
    const home = homeOf(term, comparison);
    totals[home] = (totals[home] ?? 0) + variance;
    if (factorsOf(term).includes("cluster")) ofClusters[home] = (ofClusters[home] ?? 0) + variance;
  }
  const shares = CLUSTER_TERMS.map(([source]) => [
    source,
    totals[source] ? (ofClusters[source] ?? 0) / totals[source] : 0
  ]);
  return {
    components: {case: 0, ...totals} as Pilot["components"],
    correlations: Object.fromEntries(shares) as ClusterCorrelations
  };
}

/** The CV of the readers' SDs, if Breusch and Pagan's test finds at 1% that they differ. */
function scatterCvIn(readings: Readings): number | undefined {
  const residuals = residualsOf(readings);
  const tests = residuals.map(unevennessOf).filter(({df}) => df > 0);
  if (!tests.some(({statistic, df}) => statistic > chiSquaredQuantile(1 - 0.01 / tests.length, df))) return;
  // The doubt is the variance of the log of a reader's variance, over the number of readers.
  const varianceOfLog =
    readerDoubtOf(residuals).varianceOfLog / (sum(tests.map(({concentration}) => concentration)) / tests.length);
  return Math.min(MOST.scatterCv, Math.sqrt(Math.expm1(varianceOfLog / 4))) || undefined;
}

/** These failures come from the pilot's small size, or from what the plan allows for. */
const isAllowedFor = (code: string): boolean =>
  bearingOf(code) === "none" || /^(too-few-|enough-|even-readers$)/.test(code);

function unlikeThePlan({checks}: Answer): Message[] {
  return checks
    .filter(({code, passed}) => !passed && !isAllowedFor(code))
    .map(({finding, remedy}) => ({
      code: "pilot-check",
      finding: `The pilot fails a check: ${finding}`,
      advice: "The plan is for studies that have no such fault, so it may promise too much.",
      ...(remedy && {remedy})
    }));
}

const UNUSED_REFERENCE: Message = {
  code: "reference-unused",
  finding: "The plan leaves out the pilot's reference, so it is not for a comparison with that."
};

/** Two modalities are clearly unlike if readers scatter this many times as much in one, and an F test at 1% agrees. */
const UNLIKE_SDS = 1.3;

function unlikeModalities(readings: Readings, {modalities}: Study): Message[] {
  const [less, more] = residualsOf(readings)
    .map(({values, df}, i) => ({name: modalities[i].name, df, square: sumOfSquares(values) / df}))
    .sort((a, b) => a.square - b.square);
  const ratio = more?.square / less.square;
  if (!(ratio > UNLIKE_SDS ** 2 && ratio < Infinity && fisherCdf(ratio, more.df, less.df) > 0.995)) return [];
  return [
    {
      code: "unlike-modalities",
      finding:
        `Readers scatter ${formatNumber(Math.sqrt(ratio), 2)} times as much in “${more.name}” as in “${less.name}”, and the plan takes ` +
        `the average. That serves a comparison between the modalities, but a plan for BRWM would fit neither.`,
      advice: "For BRWM, choose only the modality that you will study.",
      settings: ["modalities"]
    }
  ];
}

/** `pilotOf` for a study that is already indexed. */
export function pilotFrom(study: Study): Pilot {
  const [first, second, ...others] = study.modalities;
  if (others.length > 0) {
    const names = formatList(study.modalities.map(({name}) => `“${name}”`));
    throw new InputError(`A plan compares two modalities, and the pilot has ${names}. Choose two.`, {
      settings: ["modalities"]
    });
  }
  if (study.reference?.readings.scores.every((value) => value === 0)) {
    throw new InputError("The pilot holds only differences. Analyse it, and plan from their mean and their SD.", {
      settings: ["differenceSd"]
    });
  }
  const readings = second ? joined(first.all, second.all) : first.all;
  const {readers, cases, clusters} = levelCounts(readings.design);
  const comparison = !second ? "BRWM" : readers > 1 ? "BRBM" : "WRBM";
  const method = comparison === "BRBM" ? "REML" : "mixed";
  const report = analyzeStudy(study, {comparisons: [comparison], methods: [method], answers: true});
  const clusterSize = clusters > 1 ? Math.round(cases / clusters) : 1;
  const fit = once(() => fitOf(readings, comparison));
  const estimates =
    comparison === "BRBM"
      ? allSix(report.results[0])
      : {components: gathered(fit(), comparison).components, meanDifference: fit().estimate.meanDifference};
  const scatterCv = readers > 1 && scatterCvIn(readings);

  const finding =
    readers > 1
      ? `The plan takes the estimates from the pilot's ${plural(readers, "reader")} for the truth. ` +
        `The reader variances matter most and are the least sure, so try larger ones too.`
      : `The plan takes the estimates from the pilot's ${plural(cases, "case")} for the truth. Try a larger SD too.`;
  const clustered = {
    code: "clusters-ignored",
    finding:
      `The pilot's cases lie in clusters of about ${clusterSize}, which its variances alone ignore. So it also gives ` +
      `that size and the correlations within a cluster. Without them, the plan is for cases that are independent.`
  };
  return {
    ...estimates,
    ...(scatterCv && {scatterCv}),
    ...(clusterSize > 1 && {clusterSize, clusterCorrelation: gathered(fit(), comparison).correlations}),
    warnings: [
      ...report.warnings.filter(({code}) => code !== clustered.code),
      ...[
        ...(clusterSize > 1 ? [clustered] : []),
        ...(study.reference ? [UNUSED_REFERENCE] : []),
        ...unlikeModalities(readings, study),
        ...unlikeThePlan(report.answers![0]),
        {code: "pilot-estimates", finding}
      ].map(worded)
    ]
  };
}
