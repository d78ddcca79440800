import {writeFile} from "node:fs/promises";
import {brief} from "../format/numbers.js";
import {plural} from "../format/words.js";
import {assignmentsCsv, assignmentsOf} from "../planning/assignments.js";
import type {PlanOptions} from "../planning/options.js";
import {pilotFrom} from "../planning/pilot.js";
import {planning, type Plan} from "../planning/plan.js";
import {aimSentence, cheapestTable, checkTable, recommendation, sizeTable} from "../planning/wording.js";
import {select} from "../review/selection.js";
import {InputError} from "../study/error.js";
import {fileError, isSameFile, readInputFile} from "./input.js";
import type {PlanFlags} from "./plan.js";
import {progressDisplay} from "./progress.js";
import {tableText} from "./table-text.js";
import {tell, wrap} from "./terminal.js";

async function withPilot(path: string, options: PlanOptions, flags: PlanFlags): Promise<PlanOptions> {
  const input = await readInputFile(path, flags);
  const pilot = pilotFrom(select(input, {modalities: flags.modalities, excludeReaders: flags.excludeReader}).study);
  for (const {message} of pilot.warnings) tell("warning", message);
  return {...options, components: pilot.components, meanDifference: flags.meanDifference ?? pilot.meanDifference};
}

function planText(plan: Plan, showGrids: boolean): string {
  const {settings, recommended, reason, designs} = plan;
  const out = process.stdout;
  const components = Object.entries(settings.components).map(([source, variance]) => `${source} ${brief(variance)}`);
  const check = checkTable(plan);
  const parts = [
    wrap(`Components: ${components.join(", ")}. Mean difference: ${brief(settings.meanDifference)}.`, out),
    wrap(aimSentence(plan), out),
    ...(showGrids ? designs.map((design) => tableText(sizeTable(design, settings), out)) : []),
    recommended && tableText(cheapestTable(plan), out),
    check && tableText(check, out),
    wrap(recommended ? recommendation(recommended) : reason!, out)
  ];
  return parts.filter(Boolean).join("\n\n");
}

async function writeAssignments(to: string, {recommended, settings}: Plan): Promise<void> {
  if (!recommended) return tell("warning", `No study meets the target, so ${to} was not written.`);
  const assignments = assignmentsOf(recommended, settings);
  await writeFile(to, assignmentsCsv(assignments)).catch((error) => Promise.reject(fileError("write", to, error)));
  tell("note", `Wrote ${plural(assignments.length, "assignment")} to ${to}.`);
}

export async function runPlan(pilot: string | undefined, options: PlanOptions, flags: PlanFlags): Promise<void> {
  const {assignments} = flags;
  if (pilot !== undefined && assignments !== undefined && (await isSameFile(pilot, assignments))) {
    throw new InputError(`The assignments would replace the pilot itself, ${pilot}. Give --assignments another name.`);
  }
  const work = planning(pilot === undefined ? options : await withPilot(pilot, options, flags));
  const show = process.stderr.isTTY ? progressDisplay("Planning") : undefined;
  for (let step = 0; step < work.steps; step++) {
    work.step(step);
    show?.((step + 1) / work.steps);
  }
  const plan = work.result();
  if (assignments !== undefined) await writeAssignments(assignments, plan);
  for (const {message} of plan.warnings) tell("warning", message);
  process.stdout.write(`${flags.json ? JSON.stringify(plan, null, 2) : planText(plan, flags.grid === true)}\n`);
}
