import {writeFile} from "node:fs/promises";
import {plural} from "../format/words.js";
import type {InputOptions} from "../input/options.js";
import {assignmentsCsv, assignmentsOf} from "../planning/assignments.js";
import type {PlanOptions} from "../planning/options.js";
import {pilotFrom} from "../planning/pilot.js";
import {planning, type Plan} from "../planning/plan.js";
import type {PublishedFigures} from "../planning/published.js";
import {aimSentence, cheapestTable, checkTable, expectations, recommendation, sizeTable} from "../planning/wording.js";
import {select} from "../review/selection.js";
import {demandOneSubgroup} from "../review/subgroups.js";
import type {DesignName} from "../simulation/designs.js";
import {InputError} from "../study/error.js";
import {fileError, isSameFile, readInputFile} from "./input.js";
import {progressDisplay} from "./progress.js";
import {tableText} from "./table-text.js";
import {inFlags, tell, wrap} from "./terminal.js";

export interface PlanFlags
  extends InputOptions, PublishedFigures, Omit<PlanOptions, "published" | "target" | "costs" | "designs"> {
  modalities?: string[];
  excludeReader?: string[];
  subgroup?: string;
  halfWidth?: number;
  margin?: number;
  probability: number;
  readerCost: number;
  clusterCost: number;
  caseCost: number;
  readingCost: number;
  design?: DesignName[];
  json?: boolean;
  grid?: boolean;
  assignments?: string;
}

async function withPilot(path: string, options: PlanOptions, flags: PlanFlags): Promise<PlanOptions> {
  const input = await readInputFile(path, flags);
  const chosen = {modalities: flags.modalities, excludeReaders: flags.excludeReader, subgroup: flags.subgroup};
  demandOneSubgroup(input.rows, chosen);
  const pilot = pilotFrom(select(input, chosen).study);
  for (const warning of pilot.warnings) tell("warning", inFlags(warning));
  return {...pilot, ...options};
}

function planText(plan: Plan, showGrids: boolean): string {
  const {settings, recommended, reason, designs} = plan;
  const out = process.stdout;
  const parts = [
    wrap(expectations(settings), out),
    wrap(aimSentence(plan), out),
    ...(showGrids ? designs.map((design) => tableText(sizeTable(design, settings), out)) : []),
    ...[cheapestTable(plan), checkTable(plan)].map((table) => recommended && table && tableText(table, out)),
    wrap(recommended ? recommendation(recommended) : reason!, out),
    plan.protocol && wrap(`For a protocol: ${plan.protocol}`, out)
  ];
  return parts.filter(Boolean).join("\n\n");
}

async function writeAssignments(to: string, {recommended, settings}: Plan): Promise<void> {
  if (!recommended) return tell("warning", `No study meets the target, so ${to} was not written.`);
  const assignments = assignmentsOf(recommended, settings);
  await writeFile(to, assignmentsCsv(assignments)).catch((error) => Promise.reject(fileError("write", to, error)));
  tell(
    "note",
    `Wrote ${plural(assignments.length, "assignment")} to ${to}. They say who reads what, and not in which order.`
  );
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
  for (const warning of plan.warnings) tell("warning", inFlags(warning));
  process.stdout.write(`${flags.json ? JSON.stringify(plan, null, 2) : planText(plan, flags.grid === true)}\n`);
}
