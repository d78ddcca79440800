import {marginOf} from "../../../agreement/options.js";
import {isSymmetric, resultBy, type TopicResults} from "../../../agreement/topics.js";
import {brief, formatCount, formatNumber, levelText, percent} from "../../../format/numbers.js";
import {NOTHING, type TextTable} from "../../../format/table.js";
import {plural} from "../../../format/words.js";
import type {Interval} from "../../../math/interval.js";
import {blandAltmanPlot, type LimitSet} from "../../../plots/bland-altman.js";
import {shown} from "../../../study/scale.js";
import type {Detail} from "../../findings.js";
import type {Review} from "../../review.js";
import {focusOf, type ReviewSettings} from "../../settings.js";
import {FEWEST_CASES, type Slope} from "../../trend.js";
import {present, type PlotBlock} from "../blocks.js";
import {contrast, topicName, writerOf} from "../differences.js";

export function blandAltmanBlock(topic: TopicResults, {observed, facts}: Detail, review: Review): PlotBlock {
  const {settings, findings} = review;
  const result = resultBy(focusOf(settings), topic);
  const average = findings.report.consensus.find(
    ({modalities}) => topic.comparison === "BRBM" && modalities.every((name, i) => name === topic.modalities[i])
  );
  const limits = present<LimitSet>(
    result.estimable && {...result, ...(isSymmetric(topic) && {meanDifferenceInterval: undefined})},
    average?.estimable && {limits: average.limits, method: "consensus", label: "Consensus average"}
  );
  const margin = marginOf(settings)?.map((bound) => (settings.log ? Math.log(bound) : bound)) as Interval | undefined;
  const drawn = observed.difference.length;
  const what =
    (drawn < facts.pairs ? `An even sample of ${formatCount(drawn)} of the ` : "") + plural(facts.pairs, "difference");
  const span = result.estimable ? `The limits are ${writerOf([result], settings).span(result.limits)}.` : "";
  const noun = settings.log ? "Ratio" : "Difference";
  const between = topic.comparison === "BRWM" ? "two readers" : "two readings";
  return {
    kind: "plot",
    name: `Bland-Altman ${topic.comparison} ${topic.modalities.join(" ")}`,
    alt: `Bland–Altman plot of ${topicName(topic, settings)}. ${what}. ${span}`,
    caption: present(
      `${what}; darker dots hold more of them.`,
      result.estimable &&
        result.limitIntervals &&
        `The bands are ${levelText(findings.report.confidence!)} confidence intervals.`,
      average?.estimable && "The consensus average is for contrast: its limits do not hold for a single reading."
    ).join(" "),
    draw: (canvas) =>
      blandAltmanPlot(observed, {
        ...canvas,
        limits,
        margin,
        ratio: settings.log,
        yLabel: isSymmetric(topic) ? `${noun} of ${between}` : `${noun}, ${contrast(topic.modalities, settings)}`
      })
  };
}

export function insideSentence({inside, observed}: Detail, level: number): string | undefined {
  if (inside === null) return;
  const differences = plural(observed.difference.length, "observed difference");
  return `The limits hold ${percent(inside)} of the ${differences}; they are meant to hold ${levelText(level)}.`;
}

function slopeText({slope, standardError}: Slope): string {
  return `slope ${formatNumber(slope, 2)}, standard error ${formatNumber(standardError, 2)}`;
}

export function trendSentences({trend: {bias, spread}}: Detail, {log}: ReviewSettings): string[] {
  if (!spread) return [`A trend with the score needs at least ${FEWEST_CASES} cases, with scores that vary.`];
  const [low, high] = spread.direction === "rises" ? ["wide", "narrow"] : ["narrow", "wide"];
  const cure =
    spread.direction === "rises"
      ? !log && " A log scale may suit these scores better."
      : log && " The ordinary scale may suit them better.";
  return present(
    spread.direction === "flat"
      ? `The spread shows no clear trend with the score (${slopeText(spread)}).`
      : `The spread ${spread.direction} with the score (${slopeText(spread)}), so the limits are too ${low} for low ` +
          `scores and too ${high} for high ones.${cure || ""}`,
    bias &&
      (bias.direction === "flat"
        ? `The mean difference shows no clear trend with the score (${slopeText(bias)}).`
        : `The mean difference ${bias.direction} with the score (${slopeText(bias)}). A bias that depends on the ` +
          "score does that, and so does one modality being noisier than the other.")
  );
}

export function bandsTable(topic: TopicResults, {bands}: Detail, settings: ReviewSettings): TextTable {
  const write = writerOf(topic.results, settings);
  const keep = (row: string[]) => (isSymmetric(topic) ? row.toSpliced(2, 1) : row);
  const [mean, deviation] = settings.log ? ["Mean ratio", "SD of logarithms"] : ["Mean difference", "SD"];
  return {
    id: "bands",
    caption: "The differences in quarters, by the mean of their two scores",
    header: keep(["Mean score", "Differences", mean, deviation, "Within the limits"]),
    rows: bands.map(({scores, pairs, meanDifference, standardDeviation, inside}) =>
      keep([
        scores.map((score) => brief(shown(score, settings))).join(" to "),
        formatCount(pairs),
        write.one(meanDifference),
        formatNumber(standardDeviation, 3),
        inside === null ? NOTHING : percent(inside)
      ])
    )
  };
}
