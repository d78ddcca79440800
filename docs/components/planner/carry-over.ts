import {html} from "npm:htl";
import {marginOf} from "../../engine/agreement/options.js";
import {PLANNED_COMPARISONS} from "../../engine/planning/options.js";
import type {Shown} from "../../engine/review/pairs.js";
import type {ReviewSettings} from "../../engine/review/settings.js";
import {isLog} from "../../engine/study/scale.js";
import {runner} from "../runtime/runner.js";
import {notice} from "../ui/notice.js";
import {plannerLink} from "./link.js";
import type {PilotReply, PilotRequest} from "./pilot-task.js";

const run = runner<PilotRequest, PilotReply>("pilot");

/** The margin on the analysed scale, if it is the same either way, as a plan's is. */
function plannedMargin(settings: ReviewSettings): number | undefined {
  const [low, high] = marginOf(settings)?.map((end) => (isLog(settings) ? Math.log(end) : end)) ?? [];
  return Math.abs(low + high) <= 1e-9 * high ? high : undefined;
}

/** The workbench's button that opens the planner in a new tab, with the variances of the study on show. */
export function carryOver(
  files: File[],
  settings: ReviewSettings,
  {comparison: name, modalities, pairIn}: Shown
): HTMLElement {
  const comparison = PLANNED_COMPARISONS.find((each) => each === name);
  if (!comparison)
    return html`<p class="row caption"><a href="./planner.html" target="_blank">Plan a larger study</a></p>`;
  const status = html`<div></div>`;

  function show({pilot, error}: PilotReply): void {
    if (!pilot)
      return status.replaceChildren(notice(error, {kind: "warning", label: "No plan can be made from this study"}));
    const {level, confidence} = settings;
    const failsCheck = pilot.warnings.some(({code}) => code === "pilot-check");
    const link = plannerLink({
      ...pilot,
      comparison,
      margin: plannedMargin(settings),
      level,
      confidence,
      isLog: isLog(settings),
      failsCheck
    });
    // A browser may block a tab that opens this long after the click, so the link is left on the page too.
    status.replaceChildren(
      html`<p class="caption">
        <a href=${link} target="_blank">Open the planner</a>. Only the variances go with this link, and no scores or
        names.
      </p>`
    );
    open(link, "_blank", "noopener");
  }

  async function start(): Promise<void> {
    status.replaceChildren(html`<p class="caption" role="status">Estimating the variances…</p>`);
    const request = {
      files,
      settings: {...settings, modalities: pairIn ? [pairIn] : modalities},
      readers: pairIn ? modalities : undefined
    };
    try {
      for await (const {result} of run(request)) show(result);
    } catch {
      status.replaceChildren(
        notice("The planner’s code could not be loaded. Check the connection.", {kind: "caution"})
      );
    }
  }

  return html`<div>
    <p class="row"><button type="button" onclick=${start}>Plan a study like this one</button></p>
    ${status}
  </div>`;
}
