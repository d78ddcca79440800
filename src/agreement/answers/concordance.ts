import {multiplier} from "../../math/distributions.js";
import type {Interval} from "../../math/interval.js";
import {hasReplicates, levelCounts} from "../../study/margins.js";
import {forEachDifference, type ComparedReadings} from "../compared.js";
import {jackknifeInterval, jackknifeOf} from "../intervals/jackknife.js";
import type {Index} from "../report.js";

/** The sums are those of 1, x, y, x², y² and xy. */
const WIDTH = 6;

/** Lin's moments, which divide by n. */
function momentsOf(sums: Float64Array) {
  const n = sums[0];
  const [meanX, meanY] = [sums[1] / n, sums[2] / n];
  const [varianceX, varianceY] = [sums[3] / n - meanX ** 2, sums[4] / n - meanY ** 2];
  const covariance = sums[5] / n - meanX * meanY;
  const squaredShift = (meanX - meanY) ** 2;
  return {n, varianceX, varianceY, squaredShift, ccc: (2 * covariance) / (varianceX + varianceY + squaredShift)};
}

/** The interval of Fisher's z for independent pairs: Lin (1989), with his correction of 2000. */
function linInterval(sums: Float64Array, confidence: number): Interval | undefined {
  const {n, varianceX, varianceY, squaredShift, ccc} = momentsOf(sums);
  const sds = Math.sqrt(varianceX * varianceY);
  const accuracy = (2 * sds) / (varianceX + varianceY + squaredShift);
  const [correlation, shift, rest] = [ccc / accuracy, squaredShift / sds, 1 - ccc ** 2];
  const variance =
    ((1 - correlation ** 2) * accuracy ** 2) / rest +
    (2 * accuracy * ccc ** 2 * (1 - ccc) * shift - (accuracy * ccc * shift) ** 2 / 2) / rest ** 2;
  const half = multiplier(confidence) * Math.sqrt(variance / (n - 2));
  return Number.isFinite(half) ? [Math.atanh(ccc) - half, Math.atanh(ccc) + half] : undefined;
}

/** Lin's concordance correlation of the pairs of readings behind a comparison's differences, pooled over the readers. */
export function concordanceOf(compared: ComparedReadings, confidence?: number): Index {
  const {design, scores} = compared.readings;
  const [ofCase, ofReading] = [design.cases, scores.length].map((rows) => new Float64Array(rows * WIDTH));
  forEachDifference(compared, (first, second) => {
    const [x, y] = [scores[first] - scores[0], scores[second] - scores[0]];
    const terms = [1, x, y, x * x, y * y, x * y];
    for (let s = 0; s < WIDTH; s++) {
      ofCase[design.kase[first] * WIDTH + s] += terms[s];
      ofReading[first * WIDTH + s] += terms[s];
    }
  });
  const statistic = (sums: Float64Array): number => Math.atanh(momentsOf(sums).ccc);
  const jackknife = jackknifeOf({design, width: WIDTH, ofCase, ofReading, statistic});
  const estimate = momentsOf(jackknife.total).ccc;
  if (confidence === undefined) return {estimate};

  const {readers, clusters} = levelCounts(compared.response.design);
  const isIndependent = readers === 1 && clusters === 0 && !hasReplicates(compared.response.design);
  const ofZ = isIndependent
    ? linInterval(jackknife.total, confidence)
    : jackknifeInterval(jackknife, readers > 1 ? "random" : "fixed", confidence);
  const method = isIndependent
    ? "Lin's variance of Fisher's z"
    : `jackknife of Fisher's z over ${readers > 1 ? "readers and " : ""}${clusters > 0 ? "clusters" : "cases"}`;
  return ofZ ? {estimate, interval: ofZ.map(Math.tanh) as Interval, method} : {estimate};
}
