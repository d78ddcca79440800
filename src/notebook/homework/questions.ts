import {sum} from "d3";
import {limitsOf} from "../../agreement/limits.js";
import type {Estimate} from "../../agreement/report.js";
import {fixed} from "../../format/numbers.js";
import {formatList} from "../../format/words.js";
import {Random} from "../../simulation/random.js";
import {COMPONENTS} from "../../study/terms.js";
import {averageOf} from "../chapters/agreement.js";
import {oneWayOf} from "../chapters/one-way.js";
import {compare, componentsIn} from "../chapters/shared/comparisons.js";
import {DIFFERENCES_IN_R, gridsInR, rScript, SCORES_IN_R} from "../chapters/shared/r-script.js";
import {pairedIn} from "../chapters/shared/two-way.js";
import {differencesIn, readingsIn, type SmallStudy} from "../small-study/small-study.js";
import {HOMEWORK_PARTS, seedOf, type Homework, type HomeworkPart} from "./assignment.js";
import {studentStudy} from "./student-study.js";

export interface HomeworkQuestion {
  /** "Q7". */
  readonly label: string;
  readonly part: HomeworkPart;
  readonly text: string;
  /** For a question that is not answered by a number. */
  readonly choices?: readonly string[];
  readonly answer: number | string;
  /** How far off a number may be. */
  readonly tolerance?: number;
  /** R code that prints the answer, after `dataInR` and the part's earlier solutions. The key does not use it. */
  readonly solution?: string;
}

type Unlabelled = Omit<HomeworkQuestion, "label" | "part">;
type Picker = <T>(options: readonly T[]) => T;

/** Room for a student who rounds to two decimals along the way. */
export const TOLERANCE = {share: 0.005, least: 0.05};

const count = (text: string, answer: number, solution: string): Unlabelled => ({text, answer, tolerance: 0, solution});

function amount(text: string, answer: number, solution: string): Unlabelled {
  return {text, answer, tolerance: Math.max(TOLERANCE.least, TOLERANCE.share * Math.abs(answer)), solution};
}

interface Moments {
  readonly meanDifference: number;
  readonly variance: number;
}

/** One limit, at a level of the student's own. `inR` makes `centre` and `V`. */
function limit(pick: Picker, lead: string, {meanDifference, variance}: Moments, inR: string): Unlabelled {
  const [side, percent] = [pick([0, 1]), pick([90, 95, 99])];
  const [, z] = limitsOf(0, 1, percent / 100);
  return amount(
    `${lead} What is the ${["lower", "upper"][side]} ${percent}% limit of agreement? The multiplier is ${z.toFixed(3)}.`,
    limitsOf(meanDifference, variance, percent / 100)[side],
    `${inR}\ncentre ${"-+"[side]} qnorm(${(100 + percent) / 200}) * sqrt(V)`
  );
}

const SCENARIOS = {
  WRWM: "A pathologist scores a case today, and scores it again next month on the same system.",
  BRWM: "A case is sent for a second opinion to a colleague, who uses the same system as the first pathologist.",
  WRBM: "A pathologist scores a case on the old system, and later scores it again on the new one.",
  BRBM: "A case that was scored on the old system is scored on the new one, by a colleague of the first pathologist."
};

function oneWayQuestions(study: SmallStudy, pick: Picker): Unlabelled[] {
  const [kind, scenario] = pick(Object.entries(SCENARIOS));
  const grid = differencesIn(study);
  const k = 1 + pick([...grid[0].keys()].filter((kase) => grid.some((row) => row[kase] === null)));
  const j = 1 + pick([...grid.keys()]);
  const oneWay = oneWayOf(pairedIn(study));
  const row = pick(["reader", "error"] as const);
  return [
    {
      text: `${scenario} Which comparison says how far the two scores may differ?`,
      choices: Object.keys(SCENARIOS),
      answer: kind
    },
    count(
      `A BRBM difference is one reader’s score in A minus another reader’s in B. How many does case C${k} give?`,
      compare(study, "BRBM").differences.filter(({first}) => first.kase === k - 1).length,
      `inA <- !is.na(A[, ${k}]); inB <- !is.na(B[, ${k}])\nsum(inA) * sum(inB) - sum(inA & inB)`
    ),
    limit(
      pick,
      `Apply Bland and Altman’s method to reader R${j}’s WRBM differences alone.`,
      averageOf(study, [j - 1]).result as Moments,
      `own <- d$value[d$reader == ${j}]; centre <- mean(own); V <- var(own)`
    ),
    amount(
      `Make the one-way ANOVA table of all the WRBM differences, with the readers as its groups. What is the mean square for ${row}?`,
      oneWay.ms[row]!,
      `ms <- anova(lm(value ~ reader, d))$"Mean Sq"\nms[${row === "reader" ? 1 : 2}]`
    ),
    amount(
      "From that one-way table, estimate the reader variance by the method of moments. The readers do not all have the same number of differences.",
      oneWay.components.reader!,
      "n <- table(d$reader); n0 <- (sum(n) - sum(n^2) / sum(n)) / (length(n) - 1)\n(ms[1] - ms[2]) / n0"
    )
  ];
}

function twoWayQuestions(study: SmallStudy, pick: Picker): Unlabelled[] {
  const paired = pairedIn(study);
  const [first, second] = pick([
    ["reader", "case"],
    ["case", "reader"]
  ] as const);
  const [typeI, typeII] = [`I-${first}` as const, "II" as const].map((method) => paired.estimate(method) as Estimate);
  const ssOf = ({anova}: Estimate) => anova.find(({source}) => source === first)!.ss!;
  const weighed = pick(["reader", "case"] as const);
  const componentInR = (term: string, other: string) =>
    `(II["${term}", "Sum of Sq"] - II["${term}", "Df"] * error) / (N - nlevels(d$${other}))`;
  return [
    count(
      "The two-way ANOVA table of the WRBM differences has rows for reader, case and error. How many error df are there?",
      paired.nu,
      `fit <- lm(value ~ ${first} + ${second}, d)\ndf.residual(fit)`
    ),
    amount(
      `In that table, what is the Type I sum of squares for ${first}, if ${first} enters before ${second}?`,
      ssOf(typeI),
      `anova(fit)["${first}", "Sum Sq"]`
    ),
    amount(
      `What is the Type II sum of squares for ${first}?`,
      ssOf(typeII),
      `II <- drop1(fit)\nII["${first}", "Sum of Sq"]`
    ),
    amount(
      `Take the sum of squares of the WRBM differences about their mean, which the course calls RSS(1). Its expectation is a weighted sum of the reader, case and error variances. What is the weight of the ${weighed} variance?`,
      paired.counts[weighed === "reader" ? "N1R" : "N1C"],
      `N <- nrow(d)\nN - sum(table(d$${weighed})^2) / N`
    ),
    amount(
      `From the two-way table’s Type II sums of squares, estimate the ${second} variance by the method of moments.`,
      componentsIn(typeII)[second]!,
      `error <- sigma(fit)^2\n${second} <- ${componentInR(second, first)}\n${second}`
    ),
    limit(
      pick,
      "The WRBM limits are centred on the plain mean of all the WRBM differences. For the variance of a difference, add the three components, each estimated as in Q10.",
      typeII,
      `${first} <- ${componentInR(first, second)}\ncentre <- mean(d$value); V <- reader + case + error`
    )
  ];
}

function threeWayQuestions(study: SmallStudy, pick: Picker): Unlabelled[] {
  const result = compare(study, "BRBM").estimate("II") as Estimate;
  const rowOf = (name: string) => result.anova.find(({source}) => source === name)!;
  const named = (source: string) => source.replace(":", "\u00a0×\u00a0");
  const interaction = pick(["reader:case", "reader:modality", "case:modality"]);
  // The student works from the rounded figures, and so does the key.
  const given = COMPONENTS.map((source) => ({source, value: Number(rowOf(source).component!.toFixed(2))}));
  const meanDifference = Number(result.meanDifference.toFixed(2));
  const list = formatList(given.map(({source, value}) => `${fixed(value, 2)} for ${named(source)}`));
  // A difference has twice each component whose effect its two scores do not share.
  const varianceOf = (...differing: string[]) =>
    2 *
    sum(given, ({source, value}) =>
      source === "error" || differing.some((factor) => source.includes(factor)) ? value : 0
    );
  const [comparison, differing, inR] = pick([
    ["WRBM", "modality", "RM + CM + error"],
    ["BRWM", "reader", "R + RC + RM + error"]
  ]);
  const givenInR = given.map(({value}, n) => `${["R", "C", "RC", "RM", "CM", "error"][n]} = ${value}`).join(", ");
  return [
    count(
      "Fit the three-way model to all the scores, paired or not. It has reader, case, modality and all their two-way interactions. How many error df are there?",
      rowOf("error").df!,
      "full <- lm(score ~ (reader + case + modality)^2, study)\ndf.residual(full)"
    ),
    amount(
      `In that model, what is the Type II sum of squares for ${named(interaction)}?`,
      rowOf(interaction).ss!,
      `drop1(full)["${interaction}", "Sum of Sq"]`
    ),
    amount(
      `By Type II, that model’s variance components are ${list}. From these, what is the variance of a ${comparison} difference?`,
      varianceOf(differing),
      `given <- list(${givenInR})\nwith(given, 2 * (${inR}))`
    ),
    limit(
      pick,
      `Now take the BRBM comparison, with the same components. Your mean BRBM difference is ${fixed(meanDifference, 2)}.`,
      {meanDifference, variance: varianceOf("reader", "modality")},
      `centre <- ${meanDifference}; V <- with(given, 2 * (R + RC + RM + CM + error))`
    )
  ];
}

const QUESTIONS_OF = {"1": oneWayQuestions, "2": twoWayQuestions, "3": threeWayQuestions};

interface Paper {
  readonly study: SmallStudy;
  readonly questions: readonly HomeworkQuestion[];
}

/** A student's own study, and the questions on it with their answers. */
export function paperFor(homework: Homework, id: string): Paper {
  const seed = seedOf(homework, id);
  const study = studentStudy(seed);
  const questions = homework.parts.flatMap((part) => {
    // Each part has a stream of its own, apart from the studies', so it is the same whichever others are set.
    const random = new Random(seed, -Number(part));
    const pick: Picker = (options) => options[random.integer(options.length)];
    const {first} = HOMEWORK_PARTS[part];
    return QUESTIONS_OF[part](study, pick).map((question, n) => ({label: `Q${first + n}`, part, ...question}));
  });
  return {study, questions};
}

/** The study as matrices `A` and `B`, as differences `d`, and as scores `study`. */
export function dataInR(study: SmallStudy): string {
  return rScript(gridsInR(readingsIn(study, [0, 1])), DIFFERENCES_IN_R, SCORES_IN_R);
}

/** A script that works through a paper, with each question and the key's answer as comments. */
export function solutionsInR({study, questions}: Paper): string {
  const worked = questions.map(({label, text, answer, solution}) => {
    const key = typeof answer === "number" ? Number(answer.toPrecision(7)) : answer;
    return [`# ${label}. ${text}`, solution, `# the key: ${key}`].filter(Boolean).join("\n");
  });
  return [dataInR(study), ...worked].join("\n\n");
}
