/** The three figures of the main lesson, and its moral. The loader and the page draw them with the same code. */
import {builderOf} from "../../../format/element.js";
import {figureElement} from "../../../format/figure.js";
import {fixed, formatCount, percent} from "../../../format/numbers.js";
import {plural} from "../../../format/words.js";
import type {Canvas} from "../../../plots/canvas.js";
import {designMap} from "../../../plots/design-map.js";
import {trueComponents, trueVariance} from "../../../simulation/score-models.js";
import type {SimulationSettings} from "../../../simulation/settings.js";
import type {Design} from "../../../study/design.js";
import type {ErrorDf} from "../missingness/error-df.js";
import {typeIiiBias} from "../type-iii/variants.js";
import {estimatesPlot, estimatesText} from "./estimates-plot.js";
import {errorDfPlot} from "./share-plots.js";
import {COMPARED_TYPES, pointAt, type SweepPoint} from "./sweep.js";

type Sweep = readonly SweepPoint[];

export function gridPanel(design: Design, {readings, pairs}: ErrorDf, canvas: Canvas): HTMLElement {
  const map = designMap(design, {...canvas, paired: true, panelHeight: 78});
  const h = builderOf(map.ownerDocument);
  const read = `One study: ${formatCount(readings)} of ${formatCount(2 * design.readers * design.cases)} readings`;
  return figureElement(h, map, {
    alt: `Who read what. ${read}, and ${plural(pairs, "cell")} read in both modalities.`,
    caption: [`${read}. `, h("b", {}, plural(pairs, "cell")), " read in both modalities."]
  });
}

export function dfPanel(sweep: Sweep, settings: SimulationSettings, {errorDf}: ErrorDf, canvas: Canvas): HTMLElement {
  const plot = errorDfPlot(sweep, settings, errorDf, canvas);
  const h = builderOf(plot.ownerDocument);
  const {df} = pointAt(sweep, settings.missing);
  return figureElement(h, plot, {
    alt: `The error df against the missing share. At ${percent(settings.missing, 0)} its mean is ${fixed(df.mean)}.`,
    caption: [
      "That study has ",
      h("b", {}, `${formatCount(errorDf)} error df`),
      ". The band holds nine studies in ten."
    ]
  });
}

export function estimatesPanel(sweep: Sweep, {missing, model}: SimulationSettings, canvas: Canvas): HTMLElement {
  const [point, truth] = [pointAt(sweep, missing), trueVariance(model, "BRBM")];
  const plot = estimatesPlot(point, sweep[0], truth, canvas);
  const each = COMPARED_TYPES.map(
    (type, t) => `Type ${type}: ${estimatesText(point.estimates[t], point.studies, truth).join(", ")}.`
  );
  return figureElement(builderOf(plot.ownerDocument), plot, {
    alt: `Histograms of the estimated variance, beside the truth. ${each.join(" ")}`,
    caption: `${plural(point.studies, "simulated study", "simulated studies")}; outlined, with nothing missing. A dot is a mean, ± 1 Monte Carlo error.`
  });
}

/** The bias is exact, and the same in every design. The rest is read from the sweep. */
export function lessonMoral(sweep: Sweep, {missing, model, cases}: SimulationSettings, owner: Document): HTMLElement {
  const h = builderOf(owner);
  const [before, now] = [sweep[0], pointAt(sweep, missing)];
  const bias = percent(typeIiiBias(trueComponents(model), "treatment", cases), 0);
  const sd = ({estimates}: SweepPoint, t: number) => fixed(estimates[t].cv!.value * trueVariance(model, "BRBM"), 2);
  const spread = (t: number) => `from ${sd(before, t)} to ${sd(now, t)}`;
  const lost = 1 - now.estimates[1].estimated / now.studies;
  const cost =
    `Losing ${percent(missing, 0)} of the readings leaves that bias as it is, and costs df and precision. ` +
    `The mean error df goes from ${fixed(before.df.mean, 0)} to ${fixed(now.df.mean, now.df.mean < 10 ? 1 : 0)}, ` +
    (lost > 0.5 || now.estimates.some(({cv}) => !cv)
      ? `and ${percent(lost, 0)} of the studies give Type III no estimate.`
      : `Type II’s SD ${spread(0)}, and Type III’s ${spread(1)}.`);
  const rest =
    missing > 0 ? cost : "Type II centres on the truth. Now drag the slider, and see what changes and what does not.";
  return h("p", {}, h("b", {}, `Type III is ${bias} too high on average, even with nothing missing.`), " ", rest);
}
