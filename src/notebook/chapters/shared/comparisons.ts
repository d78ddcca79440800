import {anovaOf, type Anova} from "../../../agreement/anova.js";
import {forEachDifference} from "../../../agreement/compared.js";
import type {PaperComparison} from "../../../agreement/comparisons.js";
import {estimateByMoments} from "../../../agreement/moment-fit.js";
import type {Estimate, Refusal} from "../../../agreement/report.js";
import type {Combination} from "../../../anova/moments.js";
import type {MomentMethod} from "../../../anova/tables.js";
import {forEachReading, type Design, type Readings} from "../../../study/design.js";
import {readingsIn, type Panel, type Place, type SmallStudy} from "../../small-study/small-study.js";

/** The share of differences that the chapters' limits hold. */
export const LEVEL = 0.95;

/** One observed difference, first minus second. */
interface Difference {
  readonly first: Place;
  readonly second: Place;
  readonly mean: number;
  readonly difference: number;
}

/** A comparison of Table 2 on the small study. */
export interface Compared extends Anova {
  readonly readings: Readings;
  readonly differences: readonly Difference[];
  estimate(method: MomentMethod): Estimate | Refusal;
}

const PANELS_OF: Readonly<Record<PaperComparison, readonly Panel[]>> = {
  BRBM: [0, 1],
  WRBM: [0, 1],
  BRWM: [0],
  WRWM: [0, 2]
};

/** The place of each reading of a design whose modalities are these panels. */
function placesOf(design: Design, panels: readonly Panel[]): Place[] {
  const places: Place[] = [];
  forEachReading(design, (reader, kase, i) => places.push({panel: panels[i], reader, kase}));
  return places;
}

/** The within-modality comparisons are of modality A, unless other panels are given. */
export function compare(
  study: SmallStudy,
  comparison: PaperComparison,
  panels: readonly Panel[] = PANELS_OF[comparison]
): Compared {
  const readings = readingsIn(study, panels);
  const {design, scores} = readings;
  const places = placesOf(design, panels);
  const differences: Difference[] = [];
  forEachDifference({comparison, readings: {design}}, (a, b) => {
    const [mean, difference] = [(scores[a] + scores[b]) / 2, scores[a] - scores[b]];
    differences.push({first: places[a], second: places[b], mean, difference});
  });
  const anova = anovaOf(comparison, readings);
  const estimates: Partial<Record<MomentMethod, Estimate | Refusal>> = {};
  const estimate = (method: MomentMethod) => (estimates[method] ??= estimateByMoments(anova, method, LEVEL));
  return {...anova, readings, differences, estimate};
}

export function whyRefused(result: Estimate | Refusal): string | null {
  return result.estimable ? null : result.reason;
}

/** The components that an estimate identifies. */
export function componentsIn({anova}: Estimate | Refusal): Combination {
  return Object.fromEntries(anova.flatMap(({source, component}) => (component === null ? [] : [[source, component]])));
}
