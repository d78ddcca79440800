import {html} from "npm:htl";
import {METHODS} from "../../engine/agreement/methods.js";
import {formatCount} from "../../engine/format/numbers.js";
import type {Choices} from "../../engine/notebook/workbench/preview.js";
import {focusOf, type ReviewSettings} from "../../engine/review/settings.js";
import {checkboxes, LABELS, numberField, selectField, type Choice} from "./fields.js";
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
  const offsetField = numberField(LABELS["log-offset"], {value: offset, placeholder: "0"}, (value) =>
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

/** Which of the file's readings to analyse, and on what scale. */
export function dataChoices(choices: Choices, settings: ReviewSettings, change: Change): HTMLElement {
  const modality = {first: "Modality", second: "Minus", all: "Every modality"};
  const replicate = {first: "Replicate", second: "Re-read in", all: "The first two"};
  return html`<div class="controls">
    <div class="fields">
      ${pairFields(modality, choices.modalities, settings.modalities, (modalities) => change({modalities}))}
      ${pairFields(replicate, choices.replicates, settings.replicates, (replicates) => change({replicates}))}
      ${scaleFields(settings, change)}
    </div>
    ${readersFold(choices, settings, change)}
  </div>`;
}

/** How the limits are estimated. */
export function methodChoices(settings: ReviewSettings, change: Change): HTMLElement {
  const {level = 0.95, confidence = 0.95, intervals = true} = settings;
  const share = (percent: number) => Number((percent / 100).toPrecision(12));
  const confidences = [0.9, 0.95, 0.99].map((value): Choice<number> => [value, `${100 * value}% confidence`]);
  return html`<div class="controls fields">
    ${selectField(
      "Method",
      METHODS.map((method) => [method, method]),
      focusOf(settings),
      (focus) => change({focus})
    )}
    ${numberField("Level, in %", {min: 1, max: 99.999, required: "", value: Number((100 * level).toPrecision(12))}, (percent) => change({level: share(percent!)}))}
    ${selectField("Intervals", [...confidences, [undefined, "None"]], intervals ? confidence : undefined, (value) =>
      change({confidence: value, intervals: value !== undefined})
    )}
  </div>`;
}
