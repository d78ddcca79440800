import type {Method} from "../../../agreement/methods.js";
import {fixed, formatCount, percent} from "../../../format/numbers.js";
import {formatList} from "../../../format/words.js";
import {biasText, cvText} from "../../../simulation/describe.js";
import {pooled, ratioOf, type Simulated} from "../../../simulation/monte-carlo.js";
import {trueComponents, trueVariance} from "../../../simulation/score-models.js";
import {simulatedFigure} from "../../../simulation/tally.js";
import type {PaperRun} from "./paper-task.js";
import {figuresOf, resultOf, runAt} from "./runs.js";

/** Something that the paper reports of its simulations, beside what ours give. */
interface PaperClaim {
  topic: string;
  paper: string;
  ours: string;
  detail: string;
  /** Null where too few trials could be estimated to tell. */
  agrees: boolean | null;
}

const PAPER_TRIALS = 1000;

/** Figures agree within this many standard errors. */
const TOLERANCE = 2;

/** `runs` are the paper's settings, and `longer` the runs of `quotedSettings`. */
export function claimsOf(runs: readonly PaperRun[], longer: readonly PaperRun[]): PaperClaim[] {
  const small = [runs, longer].map((some) => runAt(some, "cases", {readers: 5, cases: 30}));
  const random = [runs, longer].map((some) => runAt(some, "missing", {design: "random-workload", missing: 0.4}));
  return [
    unbiased(runs, "I-reader", "Type I, reader first"),
    unbiased(runs, "I-case", "Type I, case first"),
    unbiased(runs, "II", "Type II"),
    typeIii(runs),
    ...cvClaims(small, "5 × 30 in batches", ["0.207", "0.23", "1.11"]),
    ...cvClaims(random, "5 × 50, random workload", ["0.16", "0.175", "1.09"]),
    withinReader(runs),
    plateau(runs)
  ];
}

function unbiased(runs: readonly PaperRun[], method: Method, name: string): PaperClaim {
  const biases = figuresOf(runs, "BRBM", method, "relativeBias");
  const bias = pooled(biases);
  const agrees = Math.abs(bias.value) <= TOLERANCE * bias.error;
  const detail = `The mean of ${biases.length} settings`;
  return {topic: `BRBM bias of ${name}`, paper: "None", ours: biasText(bias, 2), detail, agrees};
}

function typeIii(runs: readonly PaperRun[]): PaperClaim {
  const biases = figuresOf(runs, "BRBM", "III", "relativeBias");
  const bias = pooled(biases);
  const above = biases.filter(({value}) => value > 0).length;
  const agrees = bias.value > TOLERANCE * bias.error;
  const detail = `Above zero in ${above} of ${biases.length} settings`;
  return {topic: "BRBM bias of Type III", paper: "Positive", ours: biasText(bias, 2), detail, agrees};
}

function cvClaims(runs: PaperRun[], where: string, [first, second, ratio]: string[]): PaperClaim[] {
  const cv = (method: Method) => (run: PaperRun) => simulatedFigure(resultOf(run, "BRBM", method), "cv");
  return [
    quoted(`CV of Type I, ${where}`, first, runs, cv("I-reader")),
    quoted(`CV of Type II, ${where}`, second, runs, cv("II")),
    quoted(`Type II’s CV over Type I’s, ${where}`, ratio, runs, ({cvRatio}) => cvRatio)
  ];
}

/**
 * Compares a number that the paper prints with our longer run. The paper gives no Monte Carlo error, so we scale ours
 * to its number of trials.
 */
function quoted(
  topic: string,
  paper: string,
  [run, longer]: PaperRun[],
  pick: (run: PaperRun) => Simulated | null
): PaperClaim {
  const {trials} = longer.settings;
  const sharp = pick(longer);
  const claim = {topic, paper, ours: cvText(pick(run)), detail: `${cvText(sharp)} at T = ${formatCount(trials)}`};
  if (!sharp?.error) return {...claim, agrees: null};
  const gap = (sharp.value - Number(paper)) / (sharp.error * Math.sqrt(1 + trials / PAPER_TRIALS));
  const detail = `${claim.detail}, ${fixed(Math.abs(gap), 1)} SE ${gap < 0 ? "lower" : "higher"}`;
  return {...claim, detail, agrees: Math.abs(gap) <= TOLERANCE};
}

function withinReader(runs: readonly PaperRun[]): PaperClaim {
  const biases = (["I-reader", "I-case", "II"] as const).flatMap((m) => figuresOf(runs, "WRBM", m, "relativeBias"));
  const small = biases.filter(({value}) => Math.abs(value) < 0.01).length;
  return {
    topic: "WRBM bias",
    paper: "Mostly under 1%",
    ours: `Under 1% at ${small} of ${biases.length} points`,
    detail: `Type II’s mean is ${biasText(pooled(figuresOf(runs, "WRBM", "II", "relativeBias")), 2)}`,
    agrees: small > biases.length / 2
  };
}

/** A plateau: from 20 to 50 readers the CV falls by less than half of what the square-root law would give. */
function plateau(runs: readonly PaperRun[]): PaperClaim {
  const cvAt = (readers: number): Simulated => {
    const chosen = runs.filter(({set, settings}) => set === "readers" && settings.readers === readers);
    return pooled(figuresOf(chosen, "BRBM", "I-reader", "cv"));
  };
  const {value, error} = ratioOf(cvAt(50), cvAt(20));
  const byLaw = Math.sqrt(20 / 50) - 1;
  return {
    topic: "Change in Type I’s CV from 20 readers to 50",
    paper: "A plateau",
    ours: biasText({value: value - 1, error}),
    detail: `The square-root law would give ${percent(byLaw, 0)}`,
    agrees: value - 1 > byLaw / 2
  };
}

/** One sentence on how the claims fared. */
export function verdictOf(claims: readonly PaperClaim[]): string {
  const agreed = claims.filter(({agrees}) => agrees).length;
  if (agreed === claims.length) return `All ${agreed} claims that we checked agree with this run.`;
  const differing = claims.filter(({agrees}) => agrees === false).map(({topic}) => `“${topic}”`);
  const rest = differing.length ? ` We differ on ${formatList(differing)}.` : "";
  return `Of the ${claims.length} claims that we checked, ${agreed} agree with this run.${rest}`;
}

/** The least CV of the BRBM variance, however many readers there are: σ²_CM is still estimated from only K cases. */
export function cvFloor({model, cases}: PaperRun["settings"]): number {
  return ((2 * trueComponents(model)["case:modality"]) / trueVariance(model, "BRBM")) * Math.sqrt(2 / (cases - 1));
}
