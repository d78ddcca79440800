import {once} from "../../math/once.js";
import type {ComparedReadings} from "../compared.js";
import {caseSummaryOf, type CaseSummary} from "../profile/case-summary.js";
import {standardised, trendsOf, type Trends} from "../profile/trends.js";
import {responseResiduals, type Residuals} from "../residuals.js";

/** A comparison's readings, by case and as residuals. */
export interface ReadingViews {
  readonly compared: ComparedReadings;
  readonly summary: CaseSummary;
  readonly residuals: readonly Residuals[];
}

/** What some readings show beyond their limits. */
export interface Patterns extends ReadingViews {
  readonly trends?: Trends;
  /** Whether the spread or the bias changes with the score. */
  readonly varies: boolean;
  /** The readings with the trends taken out. Only if there are `trends`. */
  standard(): ReadingViews;
}

function viewsOf(compared: ComparedReadings): ReadingViews {
  return {compared, summary: caseSummaryOf(compared), residuals: responseResiduals(compared)};
}

/** Readings that do not scatter have no trends. */
export function patternsOf(
  compared: ComparedReadings,
  {range, scatters}: {range?: readonly number[]; scatters: boolean}
): Patterns {
  const views = viewsOf(compared);
  const trends = scatters ? trendsOf(compared, views.summary, range) : undefined;
  return {
    ...views,
    trends,
    varies: trends !== undefined && (trends.spreadVaries || trends.bias.varies),
    standard: once(() => viewsOf(standardised(compared, views.summary, trends!)))
  };
}
