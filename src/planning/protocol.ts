/** The paragraph on the sample size, for a protocol. It states all that is needed to repeat the plan. */
import {isShared} from "../agreement/comparisons.js";
import {brief, formatCount, formatNumber, levelText} from "../format/numbers.js";
import {formatList, plural} from "../format/words.js";
import type {Interval} from "../math/interval.js";
import type {DesignName} from "../simulation/designs.js";
import {sourceName} from "../study/terms.js";
import type {Planned} from "./check.js";
import {targetFigure} from "./forecast.js";
import {plannedVariance, termsOf} from "./model.js";
import type {PlanSettings} from "./options.js";

function differences({comparison, maxReaders}: PlanSettings): string {
  if (maxReaders === 1) return "between the two methods' measurements of a case (Bland and Altman's method)";
  return {
    BRBM: "between one reader's score of a case in one modality and another reader's in the other (BRBM)",
    WRBM: "between one reader's scores of a case in the two modalities (WRBM)",
    BRWM: "between two readers' scores of a case (BRWM)"
  }[comparison];
}

function allocation(design: DesignName, {comparison, maxReaders, missing, batchSize}: PlanSettings): string {
  const [inBoth, inEach] = comparison === "BRWM" ? ["", ""] : [" in both modalities", ", separately in each modality"];
  const share = levelText(1 - missing);
  if (maxReaders === 1) return "Every case will be measured once by each method";
  return {
    crossed: `Every reader will score every case${inBoth}`,
    "equal-workload": `Each reader will score ${share} of the cases${inBoth}, dealt at random in equal workloads`,
    paired: `Each reader will score about ${share} of the cases${inBoth}, drawn at random`,
    "random-workload": `Each reader will score about ${share} of the cases, drawn at random${inEach}`,
    batches: `Each reader will score about ${share} of the cases, drawn at random in batches of ${batchSize}${inEach}`
  }[design];
}

function assumptions(settings: PlanSettings, limits: Interval): string {
  const {comparison, meanDifference, scatterCv, maxReaders} = settings;
  const terms = termsOf(settings).filter(([term]) => !isShared(term, comparison));
  const sd = Math.sqrt(plannedVariance(settings));
  const mean = comparison === "BRWM" ? "" : `a mean of ${brief(meanDifference, 3)} and `;
  const parts = terms.map(([term, variance]) => `${sourceName(term)} ${brief(variance, 3)}`);
  const readers =
    scatterCv > 0
      ? `readers whose SDs vary with a CV of ${levelText(+scatterCv.toFixed(2))}`
      : "the same error variance for all readers";
  return (
    `We assume normal differences with ${mean}an SD of ${brief(sd, 3)} at every score, which puts the limits at ` +
    `${limits.map((limit) => formatNumber(limit, 3)).join(" to ")}.` +
    (parts.length > 1 ? ` That SD comes from these variances of a score: ${formatList(parts)}.` : "") +
    (maxReaders > 1 ? ` We also assume ${readers}.` : "")
  );
}

export function protocolOf({settings, limits, recommended, judgedStudies = 0}: Planned): string {
  const {target, level, confidence, clusterSize, seed} = settings;
  const {design, readers, cases, clusters, readings, unused} = recommended;
  const forecast = recommended.forecast!;
  const size =
    (readers > 1 ? `${plural(readers - unused.readers, "reader")} and ` : "") +
    plural(cases - unused.cases, "case") +
    (clusters ? `, in ${plural(clusters, "cluster")} of ${clusterSize}` : "");
  const isJudged = "margin" in target;
  return [
    `We will estimate the ${levelText(level)} limits of agreement for the difference ${differences(settings)}.`,
    isJudged &&
      `Agreement will be accepted if the study shows, with ${levelText(confidence)} confidence, that a margin of ±${brief(target.margin)} ` +
        `holds at least ${levelText(level)} of new differences throughout the range of scores studied, and no check of the data or the model withholds that verdict.`,
    assumptions(settings, limits),
    `The study will have ${size}.`,
    `${allocation(design, settings)}, for ${plural(readings, "reading")} in all.`,
    isJudged
      ? `The probability of accepting agreement is then about ${targetFigure(forecast)}, by the analysis of ` +
        `${formatCount(judgedStudies)} simulated studies of about this size (mrmc-loa, seed ${seed}).`
      : `The ${levelText(confidence)} confidence interval of each limit will then have a half-width of ` +
        `${targetFigure(forecast)} on average (mrmc-loa).`
  ]
    .filter(Boolean)
    .join(" ");
}
