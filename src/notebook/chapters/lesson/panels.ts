/** The first screens of the chapters on missing readings and on Type III. Their loaders and their pages both draw them. */
import {builderOf} from "../../../format/element.js";
import {figureElement} from "../../../format/figure.js";
import {fixed, formatCount, percent} from "../../../format/numbers.js";
import {plural} from "../../../format/words.js";
import type {Canvas} from "../../../plots/canvas.js";
import {designMap} from "../../../plots/design-map.js";
import {trueComponents, trueVariance} from "../../../simulation/score-models.js";
import type {SimulationSettings} from "../../../simulation/settings.js";
import type {Design} from "../../../study/design.js";
import type {ErrorDf} from "../shared/counts.js";
import {typeIiiBias} from "../type-iii/variants.js";
import {biasPlot, errorDfPlot, estimatesPlot, estimatesText} from "./plots.js";
import {COMPARED_TYPES, isClear, pointAt, type SweepPoint} from "./sweep.js";

type Sweep = readonly SweepPoint[];

/** The study on show. It does not wait for the simulation. */
export function gridPanel(design: Design, {readings, pairs, errorDf}: ErrorDf, canvas: Canvas): HTMLElement {
  const map = designMap(design, {...canvas, paired: true, panelHeight: 78});
  const h = builderOf(map.ownerDocument);
  const read = `One study: ${formatCount(readings)} of ${formatCount(2 * design.readers * design.cases)} readings`;
  const left = `${plural(pairs, "pair")} and ${formatCount(errorDf)} error df`;
  return figureElement(h, map, {
    alt: `Who read what. ${read}, with ${left}.`,
    caption: [`${read}, with `, h("b", {}, left), "."]
  });
}

type Panel = (sweep: Sweep, settings: SimulationSettings, df: ErrorDf, canvas: Canvas) => HTMLElement;

const dfPanel: Panel = (sweep, settings, {errorDf}, canvas) => {
  const plot = errorDfPlot(sweep, settings, errorDf, canvas);
  const {df} = pointAt(sweep, settings.missing);
  return figureElement(builderOf(plot.ownerDocument), plot, {
    alt: `The error df against the missing share. At ${percent(settings.missing, 0)} its mean is ${fixed(df.mean)}.`,
    caption: "The curve is the mean of many studies, and its band holds 90%. ○ is the study shown."
  });
};

/** The estimates of Type II alone (1 row), or of Types II and III (2 rows). */
function estimatesPanel(rows: 1 | 2): Panel {
  return (sweep, {missing, model}, _, canvas) => {
    const [point, truth] = [pointAt(sweep, missing), trueVariance(model, "BRBM")];
    const plot = estimatesPlot(point, sweep[0], truth, rows, canvas);
    const each = COMPARED_TYPES.slice(0, rows).map(
      (type, t) => `Type ${type}: ${estimatesText(point.estimates[t], point.studies, truth).join(", ")}.`
    );
    return figureElement(builderOf(plot.ownerDocument), plot, {
      alt: `The estimates of the variance, beside the truth. ${each.join(" ")}`,
      caption: `${studiesOf(point)}. ● is their mean, and the outline is the histogram with nothing missing.`
    });
  };
}

/** Type III's relative bias. It is exact, and the same in every design that gives an estimate. */
const exactBiasOf = ({model, cases}: SimulationSettings) => typeIiiBias(trueComponents(model), "treatment", cases);

const biasPanel: Panel = (sweep, settings, _, canvas) => {
  const plot = biasPlot(sweep, settings, exactBiasOf(settings), canvas);
  return figureElement(builderOf(plot.ownerDocument), plot, {
    alt: `The bias against the missing share. Type II’s is 0 throughout, and Type III’s ${percent(exactBiasOf(settings), 0)}.`,
    caption: "Lines are from this chapter’s formula. Dots are simulated, ± 2 standard errors."
  });
};

const studiesOf = ({studies}: SweepPoint) => plural(studies, "simulated study", "simulated studies");

/** What has become of one type's estimates at a share: how many are lost, and how far the rest have spread. */
function fateOf(sweep: Sweep, {missing, model}: SimulationSettings, t: number): string {
  const now = pointAt(sweep, missing);
  const {estimated, bias} = now.estimates[t];
  const type = `Type ${COMPARED_TYPES[t]}`;
  if (estimated === 0) return `None of the ${studiesOf(now)} gives ${type} an estimate.`;
  const lost =
    estimated < now.studies
      ? `${type} has no estimate in ${percent(1 - estimated / now.studies, 0)} of the studies.`
      : "";
  const sd = ({estimates}: SweepPoint) => fixed(estimates[t].cv!.value * trueVariance(model, "BRBM"), 2);
  const canCompare = isClear(bias) && sweep[0].estimates[t].cv !== null;
  const spread = canCompare
    ? `The standard deviation (SD) of ${type}’s estimates goes from ${sd(sweep[0])} to ${sd(now)}.`
    : "";
  return [spread, lost].filter(Boolean).join(" ");
}

/** A first sentence in bold, and the rest. */
type Moral = (sweep: Sweep, settings: SimulationSettings) => [headline: string, rest: string];

const missingnessMoral: Moral = (sweep, settings) => {
  const [whole, now] = [sweep[0].df.mean, pointAt(sweep, settings.missing).df.mean];
  if (settings.missing === 0) {
    return [
      `With nothing missing, a study has ${fixed(whole, 0)} error df.`,
      "Drag the slider, and see how fast they go."
    ];
  }
  return [
    `Losing ${percent(settings.missing, 0)} of the readings costs ${percent(1 - now / whole, 0)} of the error df.`,
    `On average they fall from ${fixed(whole, 0)} to ${fixed(now, now < 10 ? 1 : 0)}. ${fateOf(sweep, settings, 0)}`
  ];
};

const typeIiiMoral: Moral = (sweep, settings) => {
  const headline = `Type III is ${percent(exactBiasOf(settings), 0)} too high on average here, even with nothing missing.`;
  if (settings.missing === 0) return [headline, "Type II centres on the truth. Drag the slider, and see what changes."];
  const share = percent(settings.missing, 0);
  const bias =
    pointAt(sweep, settings.missing).estimates[1].estimated > 0
      ? `With ${share} missing, the bias is the same wherever there is an estimate.`
      : `With ${share} missing, it fails altogether.`;
  return [headline, `${bias} ${fateOf(sweep, settings, 1)}`];
};

/**
 * One of the three figures on a chapter's first screen. `width` is in pixels in a window 1280 wide, and sets its share
 * of the row in any other.
 */
interface LessonFigure {
  readonly name: string;
  readonly title: string;
  readonly width: number;
  /** The grid has none, since `gridPanel` draws it. */
  readonly draw?: Panel;
}

const GRID: LessonFigure = {name: "grid", title: "Readings go missing", width: 270};

export const LESSONS = {
  missingness: {
    figures: [
      GRID,
      {name: "df", title: "The error df fall", width: 270, draw: dfPanel},
      {name: "estimates", title: "The estimates spread out", width: 324, draw: estimatesPanel(1)}
    ],
    moral: missingnessMoral
  },
  "type-iii": {
    figures: [
      {name: "estimates", title: "Type III runs high", width: 324, draw: estimatesPanel(2)},
      {name: "bias", title: "The bias at each share", width: 270, draw: biasPanel},
      GRID
    ],
    moral: typeIiiMoral
  }
} satisfies Record<string, {figures: LessonFigure[]; moral: Moral}>;

export type LessonName = keyof typeof LESSONS;

/** What the figures show, in words. */
export function lessonMoral(
  name: LessonName,
  sweep: Sweep,
  settings: SimulationSettings,
  owner: Document
): HTMLElement {
  const h = builderOf(owner);
  const [headline, rest] = LESSONS[name].moral(sweep, settings);
  return h("p", {}, h("b", {}, headline), " ", rest);
}
