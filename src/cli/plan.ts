import {Option, type Command} from "commander";
import type {InputOptions} from "../input/options.js";
import {
  DEFAULT_PROBABILITY,
  PLAN_DEFAULTS,
  PLANNED_COMPARISONS,
  planSettings,
  type PlanOptions
} from "../planning/options.js";
import {DESIGNS, type DesignName} from "../simulation/designs.js";
import {COMPONENTS} from "../study/terms.js";
import {each, idList, numberWhere, oneOf, share, someOf} from "./arguments.js";
import {addInputOptions} from "./input.js";
import {components} from "./simulate.js";

export interface PlanFlags extends InputOptions, Omit<PlanOptions, "components" | "target" | "costs" | "designs"> {
  components?: PlanOptions["components"];
  modalities?: string[];
  excludeReader?: string[];
  halfWidth?: number;
  margin?: number;
  probability: number;
  readerCost: number;
  caseCost: number;
  readingCost: number;
  design?: DesignName[];
  json?: boolean;
  grid?: boolean;
  assignments?: string;
}

// Ranges are left to planSettings, which the library and the page share.
const number = numberWhere(() => true, "a number");

/** Stands in for a pilot's components while the other flags are checked, before the file is read. */
const ANY_COMPONENTS = Object.fromEntries(COMPONENTS.map((source) => [source, 1])) as PlanOptions["components"];

export function addPlanCommand(program: Command): void {
  const standard = PLAN_DEFAULTS;
  const command = program
    .command("plan")
    .description("find the cheapest study whose limits will be precise enough")
    .argument("[pilot]", "a pilot study to take the components from, or - for standard input")
    .optionsGroup("What to expect:")
    .option("--components <list>", `instead of a pilot, six variances: ${COMPONENTS.join(", ")}`, components)
    .option("--mean-difference <number>", "between the modalities (default: the pilot's, or 0)", number)
    .option("--modalities <A,B>", "the pilot's two modalities", idList)
    .option("--exclude-reader <id>", "leave a reader out of the pilot (repeatable)", each)
    .optionsGroup("Target (give one):")
    .option("--half-width <number>", "of each limit's confidence interval, on average", number)
    .addOption(
      new Option("--margin <number>", "both limits' intervals should lie within ± this")
        .argParser(number)
        .conflicts("halfWidth")
    )
    .addOption(
      new Option("--probability <share>", "of meeting the margin")
        .argParser(share)
        .default(DEFAULT_PROBABILITY)
        .conflicts("halfWidth")
    )
    .option("--comparison <name>", PLANNED_COMPARISONS.join(" or "), oneOf(PLANNED_COMPARISONS), standard.comparison)
    .option("--level <share>", "the share of differences that the limits should hold", share, standard.level)
    .option("--confidence <share>", "of the intervals", share, standard.confidence)
    .optionsGroup("Costs, in any one unit:")
    .option("--reader-cost <number>", "of recruiting a reader", number, standard.costs.reader)
    .option("--case-cost <number>", "of preparing a case", number, standard.costs.case)
    .option("--reading-cost <number>", "of one reading", number, standard.costs.reading)
    .optionsGroup("Studies to try:")
    .option("--design <name>", `${DESIGNS.join(", ")}; may be repeated (default: all)`, someOf(DESIGNS))
    .option("--missing <share>", "the share of readings left out, but by crossed", number, standard.missing)
    .option("--batch-size <count>", "cases in a batch", number, standard.batchSize)
    .option("--min-readers <count>", "the fewest readers", number, standard.minReaders)
    .option("--max-readers <count>", "the most readers", number, standard.maxReaders)
    .option("--min-cases <count>", "the fewest cases", number, standard.minCases)
    .option("--max-cases <count>", "the most cases", number, standard.maxCases)
    .option("--trials <count>", "simulated studies to check the answer with; 0 for none", number, standard.trials)
    .option("--seed <integer>", "decides who reads what", number, standard.seed)
    .optionsGroup("Output:")
    .option("--grid", "also print each design's precision over readers and cases")
    .option("--json", "print JSON, the grids included, instead of tables")
    .option("--assignments <file>", "write who reads what in the recommended study, as CSV");

  addInputOptions(command).action(async (path: string | undefined, flags: PlanFlags) => {
    if ((path === undefined) === (flags.components === undefined)) {
      command.error("error: Give either a pilot file or --components.");
    }
    const options = optionsOf(flags);
    try {
      planSettings(options);
    } catch (error) {
      command.error(`error: ${(error as Error).message}`);
    }
    const {runPlan} = await import("./plan-run.js");
    await runPlan(path, options, flags);
  });
}

function optionsOf(flags: PlanFlags): PlanOptions {
  const {halfWidth, margin, probability} = flags;
  return {
    ...flags,
    components: flags.components ?? ANY_COMPONENTS,
    target: margin === undefined ? {halfWidth: halfWidth!} : {margin, probability},
    costs: {reader: flags.readerCost, case: flags.caseCost, reading: flags.readingCost},
    designs: flags.design
  };
}
