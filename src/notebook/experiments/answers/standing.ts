/** What the chapters say of data/answer-coverage.json. */
import {percent} from "../../../format/numbers.js";
import {plural} from "../../../format/words.js";
import type {AnswersStudy} from "./answers-task.js";
import type {AnswerCoverage, IntervalSetting} from "./interval-coverage.js";

/** One interval of one comparison in one setting. */
export interface IntervalCell extends Omit<AnswerCoverage, "of"> {
  setting: IntervalSetting;
  quantity: string;
  covered: number;
}

export function intervalCells(runs: AnswersStudy["mixed"]): IntervalCell[] {
  return runs.flatMap(({setting, results}) =>
    results.flatMap(({of, ...result}) =>
      Object.entries(of).map(([quantity, {covered}]) => ({setting, ...result, quantity, covered}))
    )
  );
}

/** A setting's size, and then whatever else sets it apart. */
export function settingWords(setting: IntervalSetting): [size: string, rest: string] {
  if ("model" in setting) {
    const {model, readers} = setting;
    const scores =
      model.kind === "normal" ? `normal, reader variance ${model.components.reader}` : `unequal, α = ${model.alpha}`;
    return [plural(readers, "reader"), scores];
  }
  const {readers, clusters, cases, replicates, missing, hasReference} = setting;
  const rest = [
    plural(cases, "case"),
    replicates > 1 && plural(replicates, "replicate"),
    missing > 0 && `${percent(missing, 0)} missing`,
    hasReference && "a reference"
  ];
  return [`${plural(readers, "reader")}, ${clusters || "no"} clusters`, rest.filter(Boolean).join(", ")];
}
