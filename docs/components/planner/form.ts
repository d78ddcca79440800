import * as Inputs from "npm:@observablehq/inputs";
import {html} from "npm:htl";
import {wholePercent} from "../../engine/notebook/slider.js";
import {
  DEFAULT_PROBABILITY,
  MOST,
  PLAN_DEFAULTS,
  planSettings,
  type PlanOptions
} from "../../engine/planning/options.js";
import {DEFAULT_CASE_SHARE, DEFAULT_READER_SHARE} from "../../engine/planning/published.js";
import {COMPONENTS} from "../../engine/study/terms.js";
import {notice} from "../ui/notice.js";
import {slider} from "../ui/slider.js";
import type {Carried} from "./link.js";
import {pilotPicker} from "./pilot.js";

type Fields<Name extends string> = HTMLElement & {
  get value(): Record<Name, number>;
  /** Fills the boxes that are named, and empties any whose number is undefined. */
  set value(values: Partial<Record<Name, number>>);
};

/** Labelled number boxes in a grid. An empty box has the value NaN, which the planner then explains. */
function numberFields<Name extends string>(fields: Record<Name, [label: string, value: number]>): Fields<Name> {
  const boxes = (Object.entries(fields) as [Name, [string, number]][]).map(([name, [label, value]]) => ({
    name,
    label,
    input: html<HTMLInputElement>`<input type="number" step="any" autocomplete="off" value=${value} />`
  }));
  const root = html<Fields<Name>>`<div class="numbers">
    ${boxes.map(({label, input}) => html`<label><span>${label}</span>${input}</label>`)}
  </div>`;
  return Object.defineProperty(root, "value", {
    get: () => Object.fromEntries(boxes.map(({name, input}) => [name, input.valueAsNumber])),
    set(values: Partial<Record<Name, number>>) {
      for (const {name, input} of boxes) if (name in values) input.valueAsNumber = Number(values[name]?.toPrecision(4));
      root.dispatchEvent(new Event("input", {bubbles: true}));
    }
  });
}

const KINDS = {
  BRBM: "One reader in A, and another in B (BRBM)",
  WRBM: "The same reader in A and in B (WRBM)",
  BRWM: "Two readers in one modality (BRWM)",
  alone: "Two methods, with one observer or none (Bland–Altman)"
};
const SOURCES = {variances: "Variances, or a pilot", paper: "An SD and an ICC from a paper"};
const AIMS = {halfWidth: "Know the limits closely", margin: "Show that differences stay within a margin"};

function choice<Key extends string>(label: string, names: Record<Key, string>): Inputs.Input<Key> {
  const keys = Object.keys(names) as Key[];
  return Inputs.radio(keys, {label, value: keys[0], format: (key: Key) => names[key]});
}

function withDefaults<Name extends keyof typeof PLAN_DEFAULTS>(labels: Record<Name, string>) {
  const entries = Object.entries(labels).map(([name, label]) => [name, [label, PLAN_DEFAULTS[name as Name]]]);
  return numberFields<Name>(Object.fromEntries(entries));
}

/** An empty box gives no figure. */
function filled<Figures extends object>(figures: Figures): Partial<Figures> {
  return Object.fromEntries(Object.entries(figures).filter(([, x]) => !Number.isNaN(x))) as Partial<Figures>;
}

function carriedNotice({isLog, failsCheck}: Carried): HTMLElement {
  const lines = [
    "These are your study’s estimates, and the plan takes them for the truth. Try larger variances too.",
    isLog && "They are those of the logs of the scores, so a margin is the natural log of a ratio.",
    failsCheck && "Your study fails a check. The plan is for studies with no such fault, so it may promise too much."
  ];
  return notice(lines.filter(Boolean).join(" "), {kind: failsCheck ? "warning" : "note", label: "From the workbench"});
}

/** What the form asks for, or why no plan can be made from it. */
type PlanRequest = {options: PlanOptions; problem?: undefined} | {options?: undefined; problem: string};

interface PlanForm extends Record<"study" | "expected" | "wanted" | "costs", HTMLElement> {
  /** Calls back now, and after each change. */
  watch(notify: (asked: PlanRequest) => void): void;
}

/** The planner's controls, in four parts. Only those that bear on the chosen kind of study are shown. */
export function planForm(carried?: Carried): PlanForm {
  const [kind, source, aim] = [choice("Compare", KINDS), choice("You have", SOURCES), choice("Aim", AIMS)];
  const clusters = withDefaults({clusterSize: "Cases in a cluster"});
  const variances = numberFields({
    reader: ["reader", 30],
    case: ["case", 150],
    "reader:case": ["reader:case", 50],
    "reader:modality": ["reader:modality", 2],
    "case:modality": ["case:modality", 5],
    error: ["error", 15]
  });
  const correlations = numberFields({
    case: ["Share of case", 0.5],
    "reader:case": ["Share of reader:case", 0.3],
    "case:modality": ["Share of case:modality", 0.3],
    error: ["Share of error", 0]
  });
  const paper = numberFields({
    scoreSd: ["SD of scores", 16],
    icc: ["ICC", 0.6],
    differenceSd: ["SD of differences", NaN]
  });
  const readerShare = numberFields({readerShare: ["Readers’ share", DEFAULT_READER_SHARE]});
  const caseShare = numberFields({caseShare: ["Cases’ share", DEFAULT_CASE_SHARE]});
  const correlation = numberFields({correlation: ["Cluster correlation", 0.3]});
  const mean = withDefaults({meanDifference: "Mean difference"});
  const scatter = withDefaults({scatterCv: "CV of readers’ SDs"});
  const targets = {
    halfWidth: numberFields({halfWidth: ["Half-width", 4]}),
    margin: numberFields({margin: ["Margin, ±", 38], probability: ["Probability", DEFAULT_PROBABILITY]})
  };
  const {costs: usual} = PLAN_DEFAULTS;
  const readerCost = numberFields({reader: ["Cost of a reader", usual.reader]});
  const clusterCost = numberFields({cluster: ["Cost of a cluster", usual.cluster]});
  const otherCosts = numberFields({
    case: ["Cost of a case", usual.case],
    reading: ["Cost of a reading", usual.reading]
  });
  const missing = slider([0, MOST.missing], {
    label: "Readings left out",
    value: PLAN_DEFAULTS.missing,
    step: 0.05,
    format: wholePercent
  });
  const readers = withDefaults({minReaders: "Fewest readers", maxReaders: "Most readers", batchSize: "Batch size"});
  const others = withDefaults({
    minCases: "Fewest cases",
    maxCases: "Most cases",
    level: "Level",
    confidence: "Confidence",
    seed: "Seed"
  });

  /** Why there is no plan, while a pilot file is being read or after it could not be. */
  let withoutPilot: string | undefined;
  let notify: ((asked: PlanRequest) => void) | undefined;

  function take(pilot: Carried): void {
    const {components, comparison = kind.value === "alone" ? "BRBM" : kind.value} = pilot;
    kind.value = !("reader" in components) ? "alone" : !("case:modality" in components) ? "BRWM" : comparison;
    variances.value = Object.fromEntries(COMPONENTS.map((name) => [name, components[name]]));
    mean.value = pilot;
    scatter.value = {scatterCv: pilot.scatterCv ?? 0};
    clusters.value = {clusterSize: pilot.clusterSize ?? 1};
    correlations.value = pilot.clusterCorrelation ?? {};
  }

  const status = html`<div id="pilot-status"></div>`;
  const picker = pilotPicker(status, (pilot) => {
    if (typeof pilot !== "string") take(pilot);
    withoutPilot = typeof pilot === "string" ? pilot : undefined;
    update();
  });
  const row = (...fields: HTMLElement[]): HTMLElement => html`<div class="number-row">${fields}</div>`;
  const hint = (text: string): HTMLElement => html`<p class="caption">${text}</p>`;
  const shares = html`<div>
    ${hint("What share of each variance do the cases of a cluster have in common?")}${row(correlations)}
  </div>`;
  const typed = html`<div>
    ${hint("In squared units of the score. Those shown at first are made up, for a scale of 0 to 100.")}
    ${row(variances)}${shares}${picker}${status}
  </div>`;
  const shareHint = hint(
    "The readers’ share is how much of the differences’ variance comes from readers who always score high or low. Papers seldom say, so try a larger one too."
  );
  const caseHint = hint(
    "The cases’ share is how much of the rest comes from cases that look different in one modality to every reader, as a badly scanned slide does. A larger one needs more cases."
  );
  const published = html`<div>
    ${hint("Give the SD of the scores and the ICC, or the SD of the differences alone.")}${row(paper, readerShare, caseShare, correlation)}${shareHint}${caseHint}
  </div>`;
  const scatterHint = hint(
    "A CV of 0 takes all readers to be equally noisy. At 0.25, their own SDs vary by a quarter."
  );
  const parts = {
    study: html`<div>
      ${kind}${row(clusters)}${hint("Leave this at 1 unless several cases come from each slide, patient or site.")}
    </div>`,
    expected: html`<div>${source}${typed}${published}${row(mean, scatter)}${scatterHint}</div>`,
    wanted: html`<div>${aim}${row(targets.halfWidth, targets.margin)}</div>`,
    costs: html`<div>
      ${row(readerCost, clusterCost, otherCosts)}${missing}
      <details>
        <summary>More settings</summary>
        ${row(readers, others)}
      </details>
    </div>`
  };

  function update(): void {
    const [isAlone, isPaper, isClustered] = [
      kind.value === "alone",
      source.value === "paper",
      clusters.value.clusterSize > 1
    ];
    const shown: [boolean, ...HTMLElement[]][] = [
      [!isPaper, typed],
      [isPaper, published],
      [isClustered, shares, correlation, clusterCost],
      [!isAlone, readerShare, shareHint, scatter, scatterHint, readerCost, readers],
      [!isAlone && kind.value !== "BRWM", caseShare, caseHint],
      [!isAlone && !isClustered, missing],
      [kind.value !== "BRWM", mean],
      [aim.value === "halfWidth", targets.halfWidth],
      [aim.value === "margin", targets.margin]
    ];
    for (const [isShown, ...elements] of shown) for (const element of elements) element.hidden = !isShown;
    if (withoutPilot && !isPaper) return notify?.({problem: withoutPilot});

    const options: PlanOptions = {
      ...(isPaper
        ? {published: {...filled(paper.value), ...readerShare.value, ...caseShare.value}}
        : {components: filled(variances.value)}),
      ...(kind.value === "alone"
        ? {comparison: "WRBM", minReaders: 1, maxReaders: 1}
        : {comparison: kind.value, ...readers.value, ...scatter.value, missing: missing.value}),
      ...(kind.value !== "BRWM" && mean.value),
      ...clusters.value,
      ...(isClustered && {clusterCorrelation: isPaper ? correlation.value.correlation : correlations.value}),
      target: targets[aim.value].value,
      costs: {...readerCost.value, ...clusterCost.value, ...otherCosts.value},
      ...others.value
    };
    try {
      planSettings(options);
    } catch (error) {
      return notify?.({problem: (error as Error).message});
    }
    notify?.({options});
  }

  if (carried) {
    take(carried);
    others.value = carried;
    if (carried.margin !== undefined) [aim.value, targets.margin.value] = ["margin", carried];
    status.replaceChildren(carriedNotice(carried));
  }
  // Once the user types a variance, a pilot file that could not be read no longer stops the plan.
  variances.addEventListener("input", ({target}) => target !== variances && (withoutPilot = undefined));
  for (const part of Object.values(parts))
    part.addEventListener("input", ({target}) => (target as HTMLInputElement).type !== "file" && update());
  update();
  return {...parts, watch: (callback) => ((notify = callback), update())};
}
