import * as Plot from "@observablehq/plot";
import {formatCount} from "../../engine/format/numbers.js";
import type {Candidate} from "../../engine/planning/candidate.js";
import {targetFigure} from "../../engine/planning/forecast.js";
import type {PlanSettings} from "../../engine/planning/options.js";
import {gridSizes} from "../../engine/planning/search.js";
import {AXIS} from "../../engine/plots/axis.js";

/** How near a size comes to the target: 1 when it just meets it. */
function nearness({forecast}: Candidate, {target}: PlanSettings): number {
  if (!forecast) return 0;
  return "margin" in target ? forecast.probability! / target.probability : target.halfWidth / forecast.halfWidth;
}

/** One design's forecasts over readers and cases. Sizes that meet the target are green, and in bold. */
export function sizeMap(grid: readonly Candidate[], settings: PlanSettings, width: number): Element {
  const {readers, cases} = gridSizes(settings);
  const place = {x: "cases", y: "readers"};
  const text = ({forecast}: Candidate): string => (forecast ? targetFigure(forecast) : "–");
  const axis = {...AXIS, tickSize: 0, padding: 0.06} as const;
  return Plot.plot({
    width,
    height: 25 * readers.length + 42,
    marginTop: 0,
    marginRight: 0,
    marginLeft: 42,
    marginBottom: 38,
    x: {...axis, type: "band", domain: cases, label: "Cases", tickFormat: formatCount},
    y: {...axis, type: "band", domain: readers.toReversed(), label: "Readers"},
    color: {type: "identity"},
    opacity: {type: "identity"},
    marks: [
      Plot.cell(grid, {
        ...place,
        rx: 3,
        fill: ({meetsTarget}) => (meetsTarget ? "var(--good)" : "var(--error)"),
        fillOpacity: (size) => (size.meetsTarget ? 0.3 : 0.03 + 0.15 * nearness(size, settings) ** 2)
      }),
      Plot.text(grid, {...place, text, filter: "meetsTarget", fontWeight: 700}),
      Plot.text(grid, {...place, text, filter: ({meetsTarget}) => !meetsTarget, fill: "var(--theme-foreground-muted)"})
    ]
  });
}
