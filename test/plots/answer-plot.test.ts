import {parseHTML} from "linkedom";
import {expect, test} from "vitest";
import {analyzeStudy} from "../../src/agreement/analyze.js";
import {comparedIn} from "../../src/agreement/compared.js";
import {answerPlot} from "../../src/plots/answer-plot.js";
import {answeredIn} from "../../src/review/report/answers.js";
import {scatterOf} from "../../src/review/scatter.js";
import {Random} from "../../src/simulation/random.js";
import {studyOf} from "../../src/study/study.js";

const {document} = parseHTML("<html></html>");
const random = new Random(1);
/** The scatter is a tenth of the score, and most scores are low. */
const rows = Array.from({length: 80}, (_, k) => 5 * 1.04 ** k).flatMap((truth, k) =>
  ["A", "B"].flatMap((modalityID) =>
    [..."pqrs"].map((readerID) => ({readerID, caseID: `${k}`, modalityID, score: truth * (1 + 0.1 * random.normal())}))
  )
);

function drawn(options) {
  const study = studyOf(rows, options);
  const [answer] = answeredIn(analyzeStudy(study, {...options, answers: true}));
  return {answer, svg: answerPlot(scatterOf(comparedIn(study, answer)), answer, {...options, document})};
}
const texts = (svg, part) => [...svg.querySelectorAll(`.${part} text`)].map((text) => text.textContent);

test("the profile is drawn at its values, and not where the study has too few cases", () => {
  const {answer, svg} = drawn({at: [20, 150]});
  const [x, y] = ["x", "y"].map((axis) => svg.scale(axis));
  const lowerOf = (plot) => plot.querySelector(".curve").getAttribute("d");
  const [endX, endY] = lowerOf(svg).split("L").at(-1).split(",").map(Number);
  expect(endX).toBeCloseTo(x.apply(answer.profile.at(-2).score), 2);
  expect(endY).toBeCloseTo(y.apply(answer.profile.at(-2).limits[0]), 2);
  expect(x.domain[1]).toBeLessThan(150);
  expect(texts(svg, "legend")).toEqual(["Limits by score", expect.stringMatching(/^Constant/)]);
  expect(svg.querySelectorAll(".band")).toHaveLength(2);

  const gapped = {
    ...answer,
    covered: [
      [0, 40],
      [60, 200]
    ],
    profile: answer.profile.filter(({score}) => score < 40 || score > 60)
  };
  expect(lowerOf(answerPlot({mean: [1], difference: [0]}, gapped, {document})).match(/M/g)).toHaveLength(2);
});

test("each band has its shares, in bold where the limits fail, and room for them on a phone", () => {
  const {answer, svg} = drawn({width: 340});
  const cells = [...svg.querySelectorAll(".strip text:not([text-anchor])")].slice(answer.held.bands.length);
  cells.forEach((cell, b) => {
    expect(Math.abs(cell.textContent.match(/\d+/)[0] - 100 * answer.held.bands[b].share)).toBeLessThan(1);
    if (b > 0) expect(cell.getAttribute("x") - cells[b - 1].getAttribute("x")).toBeGreaterThanOrEqual(37);
  });
  expect([cells[0], cells.at(-1)].map((cell) => cell.hasAttribute("font-weight"))).toEqual([false, true]);
});

test("on a log scale these limits are constant, and they and the margin are ratios", () => {
  const {svg} = drawn({log: true, margin: [0.5, 2]});
  expect(texts(svg, "legend")).toEqual([expect.stringMatching(/^Limits: 0\.7\d+ to 1\.3/), "Acceptable: 0.5 to 2"]);
  expect(svg.outerHTML).not.toMatch(/NaN|Infinity/);
});
