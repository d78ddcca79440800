import {html} from "npm:htl";
import {METHODS} from "../../engine/agreement/methods.js";
import {formatCount, levelText, trueMinus} from "../../engine/format/numbers.js";
import {plural} from "../../engine/format/words.js";
import type {Choices} from "../../engine/notebook/workbench/preview.js";
import {figureOf} from "../../engine/review/claimed.js";
import {contrast} from "../../engine/review/report/differences.js";
import type {ReviewSettings} from "../../engine/review/settings.js";
import {InputError} from "../../engine/study/error.js";
import {checkboxes, LABELS, numberField, selectField, textField, type Choice} from "./fields.js";
import {foldView} from "./fold.js";
import {slot} from "./slot.js";

type Change = (changes: ReviewSettings) => void;

const counted = (levels: Choices["readers"]) =>
  levels.map(([id, scores]): Choice<string> => [id, `${id} (${formatCount(scores)})`]);

/** Two lists for a pair in order. The second appears once the first is chosen, and offers what is left. */
function pairFields(
  labels: {first: string; second: string; all: string},
  levels: Choices["modalities"],
  chosen: readonly string[] | undefined,
  onChange: (pair: string[] | undefined) => void
): HTMLElement[] {
  if (levels.length < 2) return [];
  const second = slot();
  const others = (id: string) => counted(levels).filter(([other]) => other !== id);
  const showSecond = ([a, b]: readonly string[] = []) =>
    second.show([a], () => {
      const choose = (id?: string) => onChange(id === undefined ? [a] : [a, id]);
      return a !== undefined && selectField(labels.second, [...others(a), [undefined, "Nothing"]], b, choose);
    });
  showSecond(chosen);
  const first = selectField(labels.first, [[undefined, labels.all], ...counted(levels)], chosen?.[0], (id) => {
    const pair = id === undefined ? undefined : [id, others(id)[0][0]];
    showSecond(pair);
    onChange(pair);
  });
  return [first, second.element];
}

function scaleFields({log, logOffset}: ReviewSettings, change: Change): HTMLElement[] {
  let offset = logOffset;
  const offsetField = numberField(LABELS.logOffset, {value: offset, placeholder: "0"}, (value) =>
    change({logOffset: (offset = value)})
  );
  offsetField.hidden = !log;
  const scales = [
    [undefined, "Ordinary: differences"],
    [true, "Logarithmic: ratios"]
  ] as const;
  const scale = selectField("Scale", scales, log, (isLog) => {
    offsetField.hidden = !isLog;
    change({log: isLog, logOffset: isLog ? offset : undefined});
  });
  return [scale, offsetField];
}

function readersFold({readers}: Choices, settings: ReviewSettings, change: Change): HTMLElement {
  const title = html`<span></span>`;
  const entitle = ({length}: readonly string[]) =>
    (title.textContent = `Leave out readers: ${length || "none"} of ${formatCount(readers.length)} left out`);
  const {excludeReaders = []} = settings;
  entitle(excludeReaders);
  return foldView("readers", title, () =>
    checkboxes("Readers to leave out, with their numbers of scores", counted(readers), excludeReaders, (ids) => {
      entitle(ids);
      change({excludeReaders: ids});
    })
  );
}

/** Reports the numbers in a field, or undefined once it is emptied. What is no number is pointed out, and not reported. */
function numbersField(
  label: string,
  placeholder: string,
  given: readonly number[] | undefined,
  onChange: (values: number[] | undefined) => void
): HTMLElement {
  function onchange({target}: Event): void {
    const input = target as HTMLInputElement;
    const words = input.value.split(/[\s,;]+|to/).filter(Boolean);
    try {
      const values = words.map((word) => figureOf(word).value);
      input.setCustomValidity("");
      onChange(values.length > 0 ? values : undefined);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      input.setCustomValidity(error.message);
      input.reportValidity();
    }
  }
  return textField(label, {placeholder, value: given?.join(", "), onchange});
}

function limitFields(settings: ReviewSettings, change: Change): HTMLElement[] {
  const {level = 0.95, confidence = 0.95, intervals = true, range, at, profile} = settings;
  const share = (percent: number) => Number((percent / 100).toPrecision(12));
  const confidences = [...new Set([0.9, 0.95, 0.99, confidence])]
    .sort()
    .map((value): Choice<number> => [value, `${levelText(value)} confidence`]);
  const profiles = [
    [undefined, "Where they are needed"],
    [true, "Always"]
  ] as const;
  const percent = {min: 1, max: 99.999, required: "", value: Number((100 * level).toPrecision(12))};
  return [
    numbersField(LABELS.range, "such as 0, 100", range, (range) => change({range})),
    selectField("Limits by score", profiles, profile, (profile) => change({profile})),
    numbersField("Give limits at scores", "such as 10, 30", at, (at) => change({at})),
    numberField("Level, in %", percent, (value) => change({level: share(value!)})),
    selectField("Intervals", [...confidences, [undefined, "None"]], intervals ? confidence : undefined, (value) =>
      change({confidence: value, intervals: value !== undefined})
    )
  ];
}

/** The options that differ from their defaults. If none does, it lists the options that there are. */
function choicesInBrief(settings: ReviewSettings): string {
  const {modalities, replicates, excludeReaders = [], log, range, at, profile, level = 0.95} = settings;
  const parts = [
    modalities && contrast(modalities, settings),
    replicates && `replicate ${replicates.join(", then ")}`,
    excludeReaders.length > 0 && `${plural(excludeReaders.length, "reader")} left out`,
    log && "log scale",
    range && `scores from ${trueMinus(range.join(" to "))}`,
    at ? `limits at ${trueMinus(at.join(", "))}` : profile && "limits by score",
    level !== 0.95 && `${levelText(level)} limits`
  ];
  return parts.filter(Boolean).join("; ") || "modalities, readers, scale and its range, limits by score, level";
}

/** Which of the file's readings to analyse, and how. The choice of subgroup stays outside the fold, as one is always chosen. */
export function dataChoices(choices: Choices, given: ReviewSettings, onChange: Change): HTMLElement {
  let settings = given;
  const brief = html`<small>${choicesInBrief(settings)}</small>`;
  const change: Change = (changes) => {
    brief.textContent = choicesInBrief((settings = {...settings, ...changes}));
    onChange(changes);
  };
  const modality = {first: LABELS.modalities, second: "Minus", all: "Every modality"};
  const replicate = {first: LABELS.replicates, second: "Re-read in", all: "Every replicate"};
  const panel = () =>
    html`<div class="controls">
      <div class="fields">
        ${pairFields(modality, choices.modalities, settings.modalities, (modalities) => change({modalities}))}
        ${pairFields(replicate, choices.replicates, settings.replicates, (replicates) => change({replicates}))}
        ${scaleFields(settings, change)}${limitFields(settings, change)}
      </div>
      ${choices.readers.length > 1 ? readersFold(choices, settings, change) : null}
    </div>`;
  const subgroups = choices.subgroups.map((level): Choice<string> => [level, level]);
  const subgroup =
    subgroups.length > 0 &&
    selectField(choices.hasMeasures ? "Measure" : "Subgroup", subgroups, given.subgroup, (subgroup) =>
      change({subgroup})
    );
  return html`<div>
    ${foldView("options", html`<span>Options ${brief}</span>`, panel)}
    ${subgroup ? html`<div class="row many">${subgroup}<span>Each is analysed alone.</span></div>` : null}
  </div>`;
}

/** Another method, to set beside the answer. */
export function focusChoice({focus}: ReviewSettings, change: Change): HTMLElement {
  const methods = [[undefined, "None"] as const, ...METHODS.map((method) => [method, method] as const)];
  return html`<div class="row many">
    ${selectField("Method to draw", methods, focus, (focus) => change({focus}))}
    <span>It joins these tables, and is drawn beside the answer.</span>
  </div>`;
}
