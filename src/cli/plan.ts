import {InvalidArgumentError, Option, type Command} from "commander";
import {
  CLUSTER_TERMS,
  DEFAULT_PROBABILITY,
  PLAN_DEFAULTS,
  PLANNED_COMPARISONS,
  planSettings,
  type ClusterCorrelations,
  type PlanOptions
} from "../planning/options.js";
import {DEFAULT_CASE_SHARE, DEFAULT_READER_SHARE} from "../planning/published.js";
import {DESIGNS} from "../simulation/designs.js";
import {COMPONENTS} from "../study/terms.js";
import {each, idList, numberWhere, oneOf, share, someOf} from "./arguments.js";
import {addInputOptions} from "./input.js";
import type {PlanFlags} from "./plan-run.js";
import {components} from "./simulate.js";

// Ranges are left to planSettings, which the library and the page share.
const number = numberWhere(() => true, "a number");

const CORRELATED = CLUSTER_TERMS.map(([source]) => source);

function correlations(text: string): PlanOptions["clusterCorrelation"] {
  const values = text.split(",").map(number);
  if (values.length === 1) return values[0];
  if (values.length !== CORRELATED.length)
    throw new InvalidArgumentError(`Give one number, or four: ${CORRELATED.join(", ")}.`);
  return Object.fromEntries(CORRELATED.map((source, i) => [source, values[i]])) as ClusterCorrelations;
}

/** Stands in for a pilot while the other flags are checked, before the file is read. */
const ANY_PILOT = {
  components: Object.fromEntries(COMPONENTS.map((source) => [source, 1])),
  clusterSize: 1,
  clusterCorrelation: 0
};

export function addPlanCommand(program: Command): void {
  const standard = PLAN_DEFAULTS;
  const command = program
    .command("plan")
    .description("find the cheapest study that will show a margin to be met, or give precise limits")
    .argument("[pilot]", "a pilot study to take the components from, or - for standard input")
    .optionsGroup("What to expect:")
    .option("--components <list>", `instead of a pilot, six variances: ${COMPONENTS.join(", ")}`, components)
    .option("--score-sd <number>", "or, from a paper: the SD of the scores", number)
    .option(
      "--icc <number>",
      "with it, the ICC of single readings; for one between readers in one modality, add --comparison BRWM",
      number
    )
    .option("--difference-sd <number>", "or the SD of the differences", number)
    .addOption(new Option("--sd <number>").hideHelp())
    .option(
      "--reader-share <share>",
      `with a paper's figures: the share of the disagreement due to readers who always score high or low (default: ${DEFAULT_READER_SHARE})`,
      number
    )
    .option(
      "--case-share <share>",
      `and the share of the rest due to cases that look different in one modality to every reader (default: ${DEFAULT_CASE_SHARE})`,
      number
    )
    .option("--scatter-cv <number>", "how much readers' SDs vary, such as 0.25 (default: the pilot's, or 0)", number)
    .option("--cluster-size <count>", "cases in each slide, patient or site (default: the pilot's, or 1)", number)
    .option(
      "--cluster-correlation <list>",
      `within a cluster: one number, or one each for ${CORRELATED.join(", ")}`,
      correlations
    )
    .option("--mean-difference <number>", "between the modalities (default: the pilot's, or 0)", number)
    .option("--modalities <A,B>", "the pilot's two modalities, or one for BRWM", idList)
    .option("--exclude-reader <id>", "leave a reader out of the pilot (repeatable)", each)
    .option("--subgroup <level>", "the one measure or subgroup of the pilot to plan for")
    .optionsGroup("Target (give one):")
    .option("--half-width <number>", "of each limit's confidence interval, on average", number)
    .addOption(
      new Option("--margin <number>", "the largest acceptable difference; plan to show that it holds")
        .argParser(number)
        .conflicts("halfWidth")
    )
    .addOption(
      new Option("--probability <share>", "of meeting the margin")
        .argParser(share)
        .default(DEFAULT_PROBABILITY)
        .conflicts("halfWidth")
    )
    .option(
      "--comparison <name>",
      "BRBM (different readers, two modalities), WRBM (same reader, two modalities) or BRWM (different readers, one modality) (default: BRBM, or what the pilot has)",
      oneOf(PLANNED_COMPARISONS)
    )
    .option("--level <share>", "the share of differences that the limits should hold", share, standard.level)
    .option("--confidence <share>", "of the intervals", share, standard.confidence)
    .optionsGroup("Costs, in any one unit:")
    .option("--reader-cost <number>", "of recruiting a reader", number, standard.costs.reader)
    .option("--cluster-cost <number>", "of obtaining a cluster", number, standard.costs.cluster)
    .option("--case-cost <number>", "of preparing a case", number, standard.costs.case)
    .option("--reading-cost <number>", "of one reading", number, standard.costs.reading)
    .optionsGroup("Studies to try:")
    .option(
      "--design <name>",
      `${DESIGNS.join(", ")}; may be repeated (default: all, or with clusters crossed)`,
      someOf(DESIGNS)
    )
    .option(
      "--missing <share>",
      "the share of readings left out; the crossed design leaves out none",
      number,
      standard.missing
    )
    .option("--batch-size <count>", "cases in a batch", number, standard.batchSize)
    .option("--min-readers <count>", `the fewest readers (default: ${standard.minReaders})`, number)
    .option(
      "--max-readers <count>",
      `the most readers, or 1 for a Bland–Altman study (default: ${standard.maxReaders})`,
      number
    )
    .option("--min-cases <count>", "the fewest cases", number, standard.minCases)
    .option("--max-cases <count>", "the most cases", number, standard.maxCases)
    .option("--trials <count>", "simulated studies to check the answer with; 0 for none", number, standard.trials)
    .option("--seed <integer>", "decides who reads what, and the simulated scores", number, standard.seed)
    .optionsGroup("Output:")
    .option("--grid", "also print each design's precision over readers and cases")
    .option("--json", "print JSON, the grids included, instead of tables")
    .option("--assignments <file>", "write who reads what in the recommended study, as CSV");

  addInputOptions(command).action(async (path: string | undefined, flags: PlanFlags) => {
    if ("sd" in flags) command.error("error: Say which SD it is, with --score-sd or --difference-sd.");
    const options = optionsOf(flags);
    if ([path, options.components, options.published].filter((source) => source !== undefined).length !== 1) {
      command.error(
        "error: Give either a pilot file or --components, or else a paper's --score-sd and --icc. The shares apply only to a paper's figures."
      );
    }
    try {
      planSettings(path === undefined ? options : {...ANY_PILOT, ...options});
    } catch (error) {
      command.error(`error: ${(error as Error).message}`);
    }
    const {runPlan} = await import("./plan-run.js");
    await runPlan(path, options, flags);
  });
}

/** Only the flags that were given, or that have a default, are among the options. So they can overrule a pilot. */
function optionsOf(flags: PlanFlags): PlanOptions {
  const {halfWidth, margin, probability, scoreSd, icc, differenceSd, readerShare, caseShare} = flags;
  const published = {scoreSd, icc, differenceSd, readerShare, caseShare};
  return {
    ...flags,
    ...(Object.values(published).some((figure) => figure !== undefined) && {published}),
    target: margin === undefined ? {halfWidth: halfWidth!} : {margin, probability},
    costs: {reader: flags.readerCost, cluster: flags.clusterCost, case: flags.caseCost, reading: flags.readingCost},
    designs: flags.design
  };
}
