import {comparedFor} from "../agreement/answers/choice.js";
import {comparedOf, type ComparedReadings} from "../agreement/compared.js";
import {anovaOf} from "../agreement/anova.js";
import {estimateByMoments} from "../agreement/moment-fit.js";
import {levelCounts, readerCounts} from "../study/margins.js";
import {kept} from "../study/subsets.js";
import {fitMixed} from "../agreement/mixed.js";
import type {Interval} from "../math/interval.js";
import {sum} from "../math/vectors.js";
import {costOf, treeOf} from "../mixed/tree.js";
import type {Analysis} from "./analysis.js";
import {answeredIn, type Answered} from "./report/answers.js";

/** The limits that an answer's method would have given without one reader; null if it gives none. */
export interface Without {
  /** Indices into `answeredIn(report)` and into the study's readers. */
  answer: number;
  reader: number;
  limits: Interval | null;
}

/** The work that all the refits may take, in units of about a microsecond. It is counted, not timed, so that a report is the same on any machine. */
const BUDGET = 1e7;

function costOfRefit({method}: Answered, {readings, response}: ComparedReadings): number {
  const [N, J] = [readings.scores.length, levelCounts(readings.design).readers];
  return method === "II"
    ? 200 + (N * (1 + J / 50) + J ** 3 / 100) / 2
    : 2000 + 3 * N + costOf(treeOf(response.design)).operations / 40;
}

/** The readers who could be left out, the busiest first. One reader alone cannot be. */
function busiestIn({response}: ComparedReadings): number[] {
  const workloads = readerCounts(response.design);
  const involved = [...workloads.keys()].filter((j) => workloads[j] > 0);
  return involved.length > 1 ? involved.sort((a, b) => workloads[b] - workloads[a]) : [];
}

function limitsWithout(reader: number, {method}: Answered, compared: ComparedReadings, level: number): Interval | null {
  const {comparison, readings} = compared;
  const isReference = (n: number): boolean => comparison === "reference" && readings.design.modality[n] === 1;
  const rest = kept(readings, (n) => readings.design.reader[n] !== reader || isReference(n));
  if (method === "II") return estimateByMoments(anovaOf(comparison, rest), method, level).limits;
  const fit = fitMixed(comparedOf(comparison, rest), level);
  return fit.estimable ? fit.estimate.limits : null;
}

/**
 * One task for each answer and reader to leave out, so that a caller can show progress between them, or stop. The
 * answers share the budget: in a very large study one may get only its busiest readers, or none.
 */
export function influenceTasks({study, report}: Analysis, budget: number = BUDGET): (() => Without)[] {
  const answers = answeredIn(report);
  const plans = answers.map((answer) => {
    const compared = comparedFor(study, answer);
    return {readers: busiestIn(compared), cost: costOfRefit(answer, compared)};
  });
  // The cheapest go first, and leave what they do not need to the others.
  const totalOf = ({readers, cost}: (typeof plans)[number]): number => readers.length * cost;
  const inTurn = plans.toSorted((a, b) => totalOf(a) - totalOf(b));
  inTurn.forEach((plan, i) => {
    const share = (budget - sum(inTurn.slice(0, i).map(totalOf))) / (plans.length - i);
    plan.readers = plan.readers.slice(0, Math.floor(share / plan.cost));
  });
  return plans.flatMap(({readers}, i) =>
    readers.map((reader) => () => ({
      answer: i,
      reader,
      limits: limitsWithout(reader, answers[i], comparedFor(study, answers[i]), report.level)
    }))
  );
}
