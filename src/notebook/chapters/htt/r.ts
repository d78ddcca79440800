import {RATIO_IN_R} from "../interchange.js";
import {rScript} from "../shared/r-script.js";

/** `within` and `ratios` are for caMicroscope and then PathPresenter. A ratio that the study lacks is left out. */
export function rOfHtt(page: {
  meanDifference: number;
  within: number[];
  ratios: {baseline: string; ratio: number}[];
}): string {
  const baselines = page.ratios.map(({baseline}) => `"${baseline}"`).join(", ");
  return rScript(
    {
      code: `study <- read.csv("htt.csv")
both <- merge(subset(study, modality == "camic"),
              subset(study, modality == "pathp"), by = "case")
meanDifference <- with(subset(both, reader.x != reader.y),
                       mean(score.x - score.y))`,
      results: {meanDifference: page.meanDifference}
    },
    {
      code: `# The BRWM variance on each platform, by Type II.
within <- sapply(split(study, study$modality), function(one) {
  rows <- anova(lm(score ~ factor(case) + factor(reader), one))
  error <- rows$"Mean Sq"[3]
  reader <- (rows$"Sum Sq"[2] - rows$Df[2] * error) /
    (nrow(one) - length(unique(one$case)))
  2 * (reader + error)
})`,
      results: {within: page.within}
    },
    RATIO_IN_R,
    {
      code: `ratios <- sapply(c(${baselines}), ratioOf, rows = study)`,
      results: {ratios: page.ratios.map(({ratio}) => ratio)}
    }
  );
}
