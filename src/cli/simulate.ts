import {InvalidArgumentError, Option, type Command} from "commander";
import {PAPER_MODEL_METHODS, type PaperModelMethod} from "../agreement/methods.js";
import {DESIGNS, type DesignName} from "../simulation/designs.js";
import {normalModel, PAPER_MODEL, type Components, type ScoreModel} from "../simulation/score-models.js";
import {checkSettings, DEFAULT_SETTINGS, type SimulationSettings} from "../simulation/settings.js";
import {COMPONENTS} from "../study/terms.js";
import {numberWhere, oneOf, share, someOf} from "./arguments.js";
import {tell} from "./terminal.js";

interface SimulateFlags {
  readers: number;
  cases: number;
  design: DesignName;
  missing: number;
  batchSize: number;
  trials: number;
  seed: number;
  method?: PaperModelMethod[];
  level: number;
  alpha: number;
  beta: number;
  caseVariance: number;
  modalityAlpha?: number;
  modalityBeta?: number;
  modalityCaseVariance?: number;
  components?: Components;
  mean: number;
  shift: number;
  workers?: number;
  json?: boolean;
  writeStudy?: string;
}

const MOST_WORKERS = 256;

// Ranges are left to checkSettings, which the pages share.
const number = numberWhere(() => true, "a number");
const workers = numberWhere(
  (n) => Number.isInteger(n) && n >= 1 && n <= MOST_WORKERS,
  `a whole number from 1 to ${MOST_WORKERS}`
);

export function components(text: string): Components {
  const values = text.split(",");
  if (values.length !== COMPONENTS.length) {
    throw new InvalidArgumentError(`Give six variances with commas between them: ${COMPONENTS.join(", ")}.`);
  }
  return Object.fromEntries(COMPONENTS.map((source, i) => [source, number(values[i])])) as Components;
}

const INVERSE_GAMMA = ["alpha", "beta", "caseVariance", "modalityAlpha", "modalityBeta", "modalityCaseVariance"];

export function addSimulateCommand(program: Command): void {
  const standard = DEFAULT_SETTINGS;
  program
    .command("simulate")
    .description("simulate studies of one design, and report each method's bias, CV and coverage")
    .optionsGroup("Design:")
    .option("--readers <count>", "readers", number, standard.readers)
    .option("--cases <count>", "cases", number, standard.cases)
    .option("--design <name>", DESIGNS.join(", "), oneOf(DESIGNS), standard.design)
    .option("--missing <share>", "the share of readings left out", number, standard.missing)
    .option("--batch-size <count>", "cases in a batch", number, standard.batchSize)
    .optionsGroup("Scores (Normal–inverse-gamma, unless --components is given):")
    .option("--alpha <number>", "shape of a reader's variance", number, PAPER_MODEL.alpha)
    .option("--beta <number>", "scale of a reader's variance", number, PAPER_MODEL.beta)
    .option("--case-variance <number>", "variance of the case effect", number, PAPER_MODEL.caseVariance)
    .option("--modality-alpha <number>", "shape of a reader's variance within a modality (default: --alpha)", number)
    .option("--modality-beta <number>", "its scale (default: --beta)", number)
    .option("--modality-case-variance <number>", "case:modality variance (default: --case-variance)", number)
    .addOption(
      new Option("--components <list>", `normal scores with these six variances: ${COMPONENTS.join(", ")}`)
        .argParser(components)
        .conflicts(INVERSE_GAMMA)
    )
    .option("--mean <number>", "the mean score", number, PAPER_MODEL.mean)
    .option("--shift <number>", "the first modality's mean minus the second's", number, PAPER_MODEL.shift)
    .optionsGroup("Run:")
    .option("--trials <count>", "studies to simulate", number, standard.trials)
    .option("--seed <integer>", "the same seed gives the same output", number, standard.seed)
    .option(
      "--method <name>",
      `${PAPER_MODEL_METHODS.join(", ")}; may be repeated (default: all but REML)`,
      someOf(PAPER_MODEL_METHODS)
    )
    .option("--level <share>", "the share of differences that the limits should hold", share, standard.level)
    .option("--workers <count>", "threads (default: one for each core)", workers)
    .optionsGroup("Output:")
    .option("--json", "print JSON instead of tables")
    .addOption(
      new Option(
        "--write-study <file>",
        "only write the first trial's study, as CSV (- for standard output)"
      ).conflicts("json")
    )
    .action(async (flags: SimulateFlags, command: Command) => {
      const settings = settingsOf(flags);
      try {
        checkSettings(settings);
      } catch (error) {
        command.error(`error: ${(error as Error).message}`);
      }
      if (settings.missing !== flags.missing && command.getOptionValueSource("missing") === "cli") {
        tell("note", "A crossed design has no missing readings, so --missing is not used.");
      }
      const {runSimulation, writeStudy} = await import("./simulate-run.js");
      await (flags.writeStudy === undefined ? runSimulation(settings, flags) : writeStudy(settings, flags.writeStudy));
    });
}

function settingsOf(flags: SimulateFlags): SimulationSettings {
  const {design, readers, cases, batchSize, level, trials, seed} = flags;
  const missing = design === "crossed" ? 0 : flags.missing;
  const methods = flags.method ?? DEFAULT_SETTINGS.methods;
  return {design, readers, cases, missing, batchSize, model: modelOf(flags), methods, level, trials, seed};
}

function modelOf(flags: SimulateFlags): ScoreModel {
  const {mean, shift, alpha, beta, caseVariance, components} = flags;
  if (components) return normalModel(components, shift, mean);
  const {modalityAlpha = alpha, modalityBeta = beta, modalityCaseVariance = caseVariance} = flags;
  return {...PAPER_MODEL, mean, shift, alpha, beta, modalityAlpha, modalityBeta, caseVariance, modalityCaseVariance};
}
