import {html} from "npm:htl";
import type {Method} from "../../../engine/agreement/methods.js";
import {simulateCommand} from "../../../engine/notebook/chapters/simulation-study/simulate-command.js";
import {METHOD_LOOKS} from "../../../engine/plots/palette.js";
import {biasText} from "../../../engine/simulation/describe.js";
import {negativeTables, performanceTable, shortfalls} from "../../../engine/simulation/results.js";
import type {BetweenModalities} from "../../../engine/simulation/score-models.js";
import type {SimulationSettings} from "../../../engine/simulation/settings.js";
import {simulatedFigure, type Tally} from "../../../engine/simulation/tally.js";
import {resultsOf} from "../../../engine/simulation/trials.js";
import type {Update} from "../../runtime/messages.js";
import {figure} from "../../ui/figure.js";
import {progressBar} from "../../ui/progress.js";
import {gridTable} from "../../ui/table.js";
import {histograms} from "../shared/histograms.js";

interface View {
  settings: SimulationSettings;
  comparison: BetweenModalities;
  methods: readonly Method[];
  width: number;
}

/** A running simulation: its histograms, its tables, what it could not estimate, and the command that repeats it. */
export function liveResults(update: Update<Tally[]>, {settings, comparison, methods, width}: View): HTMLElement {
  const all = resultsOf(settings, update.result).map((result, r) => ({...result, values: update.result[r].ratios}));
  const results = all.filter((result) => result.comparison === comparison);
  const drawn = results
    .filter(({method}) => methods.includes(method))
    .map((result) => ({
      label: result.method,
      color: METHOD_LOOKS[result.method].color,
      values: result.values,
      note: `bias ${biasText(simulatedFigure(result, "relativeBias"))}`
    }));
  const alt = `Histograms of the ${comparison} variance over its true value. ${drawn.map(({label, note}) => `${label}: ${note}.`).join(" ")}`;
  return html`<div>
    ${progressBar(update)}
    ${drawn.length ? figure(histograms(drawn, {width, share: update.done / update.total, rowHeight: 60}), {alt}) : null}
    ${gridTable(performanceTable(results, settings.level))} ${negativeTables(results).map(gridTable)}
    ${shortfalls(results).map((note) => html`<p class="caption shortfall">${note}</p>`)}
    <pre class="command"><code>${simulateCommand(settings)}</code></pre>
  </div>`;
}
