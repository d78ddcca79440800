import {once} from "../math/once.js";
import {hasReplicates, levelCounts} from "../study/long.js";
import type {Study} from "../study/study.js";
import {comparedIn, type ComparedReadings} from "./compared.js";
import {estimateFrom, observationsOf, refusal, solve, type Observations} from "./estimate.js";
import type {Unestimable} from "./estimator.js";
import {withPrecision, type Fitted} from "./fitted.js";
import type {Levels} from "./intervals/intervals.js";
import {precisionOf} from "./intervals/precision.js";
import type {Method} from "./methods.js";
import {fitMixed} from "./mixed.js";
import type {Result} from "./report.js";
import {responseResiduals, type Residuals} from "./residuals.js";
import type {AbsentTopic, TopicReadings} from "./topic-readings.js";
import type {Topic} from "./topics.js";

/** One comparison of particular modalities, under each model. Whatever is fitted is fitted once, on first use. */
export class TopicModels {
  /** The paper's model: the first replicate, or for WRWM the first two. */
  readonly observations = once((): Observations => {
    const {setup, readings} = this.topic as TopicReadings;
    return observationsOf(setup(), readings.scores);
  });

  /** Every reading. */
  readonly compared = once((): ComparedReadings => comparedIn(this.study, this.topic));
  readonly residuals = once((): Residuals[] => responseResiduals(this.compared()));
  readonly mixed = once((): Fitted | Unestimable => this.mixedOn(this.compared()));

  constructor(
    readonly study: Study,
    readonly topic: TopicReadings | AbsentTopic,
    readonly levels: Levels,
    readonly onStep?: (topic: Topic) => void
  ) {}

  mixedOn(compared: ComparedReadings): Fitted | Unestimable {
    return fitMixed(compared, this.levels.level, () => this.onStep?.(this.topic));
  }

  /**
   * Of two modalities, one that has a single score of each case, by a single reader who read nothing in the other: an
   * algorithm or a reference standard that was not named as one. If both are like that, the second.
   */
  get actingReference(): string | undefined {
    const pair = this.topic.modalities.flatMap(
      (name) => this.study.modalities.find((each) => each.name === name) ?? []
    );
    if (pair.length < 2 || this.topic.comparison === "reference") return;
    return pair.findLast((modality, i) => {
      const {reader} = modality.first.design;
      if (reader.some((j) => j !== reader[0])) return false;
      const [own, other] = [modality.all(), pair[1 - i].all()];
      return levelCounts(own).readers === 1 && !hasReplicates(own) && !other.reader.includes(reader[0]);
    })?.name;
  }

  resultBy(method: Method, intervals: boolean): Result {
    const {topic, levels} = this;
    const name = {comparison: topic.comparison, modalities: [...topic.modalities], method};
    if ("reason" in topic) return {...name, ...refusal(topic.reason)};
    if (method === "mixed") {
      const fitted = this.mixed();
      if (!fitted.estimable) return {...name, ...refusal(fitted.reason)};
      return {...name, ...(intervals ? withPrecision(fitted, this.residuals(), levels) : fitted.estimate)};
    }
    const observations = this.observations();
    const solution = solve(observations, method);
    const result = {...name, ...estimateFrom(observations, solution, levels.level)};
    if (!intervals || !solution.estimable || !result.estimable) return result;
    return {...result, ...precisionOf(observations, solution, levels)};
  }
}
