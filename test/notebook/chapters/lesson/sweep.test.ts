import {mean, range, sum} from "d3";
import {parseHTML} from "linkedom";
import {expect, test} from "vitest";
import {analyze} from "../../../../src/index.js";
import {lessonMoral} from "../../../../src/notebook/chapters/lesson/panels.js";
import {LESSON} from "../../../../src/notebook/chapters/lesson/settings.js";
import {pointAt, sweepShares} from "../../../../src/notebook/chapters/lesson/sweep.js";
import {drawStudy, labelledRows} from "../../../../src/simulation/study.js";
import {finish} from "../../../../src/simulation/work.js";

const settings = {...LESSON, cases: 20, trials: 400};
const sweep = finish(sweepShares(settings));

test("a share's figures are those of the library on the same studies", () => {
  const reports = range(settings.trials).map(
    (trial) =>
      analyze(labelledRows(drawStudy({...settings, missing: 0.15}, trial)), {
        comparisons: ["BRBM"],
        methods: ["II", "III"]
      }).results
  );
  const {df, estimates} = pointAt(sweep, 0.15);
  expect(df.mean).toBeCloseTo(
    mean(reports, ([{anova}]) => anova.at(-1).df),
    9
  );
  estimates.forEach(({bias, counts}, t) => {
    const ratios = reports.flatMap((results) => (results[t].estimable ? results[t].variance / 1.6 : []));
    expect(bias.value).toBeCloseTo(mean(ratios) - 1, 9);
    expect(sum(counts.slice(0, 15))).toBe(ratios.filter((ratio) => ratio >= 0 && ratio < 1).length);
  });
});

test("the share on show is done first, which does not change the result", () => {
  const few = {...settings, trials: 20};
  const work = sweepShares({...few, missing: 0.1});
  work.step(0);
  expect(
    work
      .result()
      .map(({studies}) => studies)
      .slice(0, 4)
  ).toEqual([10, 1, 10, 1]);
  expect(finish(sweepShares({...few, missing: 0.1}))).toEqual(finish(sweepShares(few)));
});

test("the moral holds: Type III's bias is a quarter at every share, and what grows is the scatter", () => {
  const points = [0, 0.2, 0.4].map((missing) => pointAt(sweep, missing));
  for (const {estimates} of points) {
    [0, 0.25].forEach((exact, t) => {
      const {value, error} = estimates[t].bias;
      expect(Math.abs(value - exact)).toBeLessThan(3 * error);
    });
  }
  const [whole, , sparse] = points;
  expect(whole.df).toEqual({mean: 76, low: 76, high: 76});
  for (const t of [0, 1]) expect(sparse.estimates[t].cv.value).toBeGreaterThan(whole.estimates[t].cv.value);
});

test("each chapter has its own moral, and neither claims more than the simulation shows", () => {
  const {document} = parseHTML("<html></html>");
  const moral = (name, missing) => lessonMoral(name, sweep, {...settings, missing}, document).textContent;
  expect(moral("missingness", 0.2)).toMatch(
    /^Losing 20% of the readings costs \d+% of the error df.*from 76 to \d+\..*SD/
  );
  expect(moral("missingness", 0.2)).not.toContain("Type III");
  expect(moral("type-iii", 0.2)).toMatch(/^Type III is 25% too high.*the bias is the same.*SD/);

  expect(moral("missingness", 0.95)).toMatch(/from 76 to 0\.0\. None of the .* gives Type II an estimate\.$/);
  expect(moral("type-iii", 0.95)).toMatch(/fails altogether\. None of the .* gives Type III an estimate\.$/);
  expect(moral("type-iii", 0.95)).not.toMatch(/the same|SD/);
});
