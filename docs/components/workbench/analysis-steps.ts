import type {TextTable} from "../../engine/format/table.js";
import {quote} from "../../engine/format/words.js";
import type {Input} from "../../engine/input/readings.js";
import {analysisOf} from "../../engine/review/analysis.js";
import {candidatesOf} from "../../engine/review/candidates.js";
import {findingsOf} from "../../engine/review/findings.js";
import {influenceTasks, type Without} from "../../engine/review/influence.js";
import {topicName} from "../../engine/review/report/differences.js";
import {subgroupsTable} from "../../engine/review/report/subgroups.js";
import type {Results} from "../../engine/review/review.js";
import type {ReviewSettings} from "../../engine/review/settings.js";
import {settingsBySubgroup, subgroupsIn} from "../../engine/review/subgroups.js";
import {subsetsOf, type Subset} from "../../engine/review/subsets.js";
import {InputError} from "../../engine/study/error.js";
import type {News} from "./messages.js";

/** Says what is being done, from inside a step that cannot pause. */
export type Progress = (task: string) => void;

/** Milliseconds between two messages on one piece of work. */
const QUIET = 150;

/** Subgroups are never pooled: with none chosen, the first is taken. */
function inOneSubgroup({rows}: Input, asked: ReviewSettings): ReviewSettings {
  const subgroups = subgroupsIn(rows);
  return {...asked, subgroup: subgroups.find((level) => level === asked.subgroup) ?? subgroups.at(0)};
}

/** Yields the subsets that have been analysed so far. They serve any claim, so the search does not stop at a match. */
export function* searchSteps(input: Input, asked: ReviewSettings): Generator<[number, News]> {
  const subsets: Subset[] = [];
  let told = performance.now();
  for (const subset of subsetsOf(input, inOneSubgroup(input, asked))) {
    subsets.push(subset);
    if (performance.now() < told + QUIET) continue;
    told = performance.now();
    yield [subsets.length / (2 * subset.total + 1), {subsets}];
  }
  yield [1, {subsets}];
}

let last: {input: Input; key: string; overview?: TextTable} | undefined;

/** The table of all the measures or subgroups. It is kept while the user goes from one to another. */
function* overviewSteps(input: Input, asked: ReviewSettings): Generator<[number, News], TextTable | undefined> {
  const whole = {...asked, subgroup: undefined};
  const [key, each] = [JSON.stringify(whole), settingsBySubgroup(input.rows, whole)];
  if (each.length < 2) return;
  if (last?.input === input && last.key === key) return last.overview;
  const [all, refusals] = [[] as Results[], [] as string[]];
  for (const settings of each) {
    const name = quote(settings.subgroup!);
    yield [0.3, {task: `Analysing ${name}`}];
    try {
      all.push({settings, findings: analysisOf(input, settings)});
    } catch (error) {
      // Settings that suit the one on show, such as a range or a log scale, may not suit another.
      if (!(error instanceof InputError)) throw error;
      refusals.push(`${name} cannot be analysed with these settings. ${error.message}`);
    }
  }
  const table = subgroupsTable(all, input.hasMeasures);
  return (last = {input, key, overview: {...table, notes: [...table.notes!, ...refusals]}}).overview;
}

/** Yields the share of the work that is done, with what is new. */
export function* analysisSteps(input: Input, asked: ReviewSettings, tell: Progress): Generator<[number, News]> {
  const settings = inOneSubgroup(input, asked);
  let [told, steps] = [performance.now(), 0];
  function isDue(): boolean {
    if (performance.now() < told + QUIET) return false;
    told = performance.now();
    return true;
  }

  const analysis = analysisOf(input, {...settings, keepsGrounds: true}, (topic) => {
    steps++;
    if (isDue()) tell(`Fitting ${topicName(topic, settings)}, step ${steps}`);
  });
  const overview = yield* overviewSteps(input, asked);
  yield [0.4, {task: "Gathering the differences"}];
  yield [
    0.5,
    {findings: {...findingsOf(input, analysis, settings), overview}, task: "Trying every method, for the claim"}
  ];
  const task = "Leaving out each reader in turn";
  yield [0.6, {candidates: candidatesOf(analysis, settings), task}];
  const tasks = influenceTasks(analysis);
  const influence: Without[] = [];
  for (const leaveOut of tasks) {
    influence.push(leaveOut());
    if (isDue()) yield [0.6 + (0.39 * influence.length) / tasks.length, {task}];
  }
  yield [1, {influence}];
}
