import {describe, expect, test} from "vitest";
import {METHODS} from "../../src/agreement/methods.js";
import {analyze, InputError} from "../../src/index.js";
import {Random} from "../../src/simulation/random.js";
import {readingsOf} from "../../src/study/design.js";
import {LIMITS} from "../../src/study/limits.js";
import {reference} from "../support/data.js";
import {randomStudy, rowsOf, seeds} from "../support/studies.js";

function study(readers, cases, isRead = () => true) {
  const random = new Random(1);
  return rowsOf(readingsOf(readers, cases, 2, (j, k, i) => (isRead(j, k, i) ? 3 * j + k + random.normal() : null)));
}
const find = (rows, comparison, method) => analyze(rows, {comparisons: [comparison], methods: [method]}).results[0];
const warning = (rows, code, options) => analyze(rows, options).warnings.find((w) => w.code === code)?.message;

describe("what cannot be estimated says why", () => {
  test.each([
    ["one reader", study(1, 5), "BRBM", "II", /Only one reader/],
    ["one case", study(4, 1), "BRWM", "II", /Only one case/],
    ["no paired reading", study(4, 6, (j, k, i) => j % 2 === i), "WRBM", "II", /No reading is paired/],
    ["no error df", study(3, 6, (j, k, i) => i === 0 || k % 3 === j), "BRBM", "I-reader", /no error degrees/],
    ["a singular system", study(3, 6, (j, k) => k > 0 || j === 0), "BRBM", "III", /singular/],
    ["one modality", study(3, 6, (j, k, i) => i === 0), "BRBM", "II", /only one modality/],
    ["no replicates", study(3, 6), "WRWM", "II", /replicateID/]
  ])("%s", (_, rows, comparison, method, reason) => {
    expect(find(rows, comparison, method)).toMatchObject({
      estimable: false,
      meanDifference: null,
      variance: null,
      limits: null,
      reason: expect.stringMatching(reason)
    });
  });

  test("the other results still appear", () => {
    const {results} = analyze(study(3, 6, (j, k) => k > 0 || j === 0));
    expect(results.filter(({estimable}) => !estimable)).toMatchObject([{comparison: "BRBM", method: "III"}]);
  });

  test("any design gives finite numbers or a cause and a cure, a negative variance among them", () => {
    const reasons = seeds(600).flatMap((seed) => {
      const rows = rowsOf(randomStudy(seed));
      if (rows.length === 0) return [];
      const report = analyze(rows, {methods: METHODS});
      JSON.stringify(report, (key, x) => (typeof x === "number" && !Number.isFinite(x) ? expect.fail(key) : x));
      return report.results.flatMap(({reason}) => reason ?? []);
    });
    expect(reasons.filter((reason) => !/\. [A-Z].*\.$/.test(reason))).toEqual([]);
    expect(reasons.some((reason) => /variance is negative/.test(reason))).toBe(true);
  });
});

describe("warnings", () => {
  test("name each negative component with its methods", () => {
    const options = {methods: ["II"], comparisons: ["BRBM"]};
    let negatives = 0;
    for (const rows of seeds(70).map((seed) => rowsOf(randomStudy(seed)))) {
      if (rows.length === 0) continue;
      const message = warning(rows, "negative-component", options) ?? "";
      for (const {source, component} of analyze(rows, options).results[0].anova) {
        if (component === null) continue;
        expect(new RegExp(`(for|,|and) ${source} \\(under II\\)`).test(message)).toBe(component < 0);
        if (component < 0) negatives++;
      }
    }
    expect(negatives).toBeGreaterThan(10);
  });

  test("on few error df come below 10", () => {
    expect(warning(study(4, 4), "few-error-df")).toMatch(/only 9 degrees/);
    expect(warning(study(3, 6), "few-error-df")).toBeUndefined();
  });

  test("on Type III come with Type III only", () => {
    expect(warning(study(3, 6), "type-iii-bias")).toMatch(/biased.*reference levels/);
    expect(warning(study(3, 6), "type-iii-bias", {methods: ["II"]})).toBeUndefined();
  });

  test("on a shift come in an unpaired design, but not in a paired one", () => {
    const shifted = (name) => {
      const {rows} = reference(name);
      return rows.map((row) => ({...row, score: +row.score + (row.modalityID === rows[0].modalityID ? 50 : 0)}));
    };
    expect(warning(shifted("batches"), "modality-shift")).toMatch(/inflates/);
    expect(warning(shifted("paired"), "modality-shift")).toBeUndefined();
  });

  test("say that replicates are set aside, and that rows lack a score", () => {
    expect(warning(reference("replicates").rows, "replicates-set-aside")).toMatch(/set aside/);
    const rows = study(3, 6).map((row, n) => (n < 2 ? {...row, score: "NA"} : row));
    expect(warning(rows, "missing-scores")).toMatch(/^2 rows/);
  });

  test("say that constant scores give limits of no width", () => {
    const rows = study(3, 6).map((row) => ({...row, score: 0.1}));
    expect(warning(rows, "no-variation")).toMatch(/exactly zero/);
  });
});

describe("bad input is an InputError", () => {
  const rows = study(2, 3);
  test.each([
    ["a duplicate reading", [...rows, rows[1]], {}, /row 2 and row 13.*replicateID/],
    ["text for a score", rows.with(4, {...rows[4], score: "high"}), {}, /row 5, column score.*“high”/],
    ["an infinite score", rows.with(0, {...rows[0], score: Infinity}), {}, /row 1, column score/],
    ["a missing ID", rows.with(2, {...rows[2], caseID: " "}), {}, /row 3, column caseID/],
    ["no rows", [], {}, /no rows/],
    ["not rows", "study.csv", {}, /iterable/],
    ["an unknown modality", rows, {modalities: ["A", "C"]}, /“C”.*“A” and “B”/],
    ["an unknown reader", rows, {excludeReaders: ["nobody"]}, /“nobody”/],
    ["an unknown method", rows, {methods: ["IV"]}, /“IV”/],
    ["a level in percent", rows, {level: 95}, /between 0 and 1/]
  ])("%s", (_, rows, options, message) => {
    expect(() => analyze(rows, options)).toThrow(InputError);
    expect(() => analyze(rows, options)).toThrow(message);
  });

  test.each([
    ["readers", (n) => ({readerID: n, caseID: 1, modalityID: "A", score: 1})],
    ["readings", () => ({readerID: "r", caseID: "c", modalityID: "A", score: 1})]
  ])("too many %s stop the reading at once", (what, row) => {
    let read = 0;
    function* endless() {
      for (;;) yield row(read++);
    }
    expect(() => analyze(endless())).toThrow(`${what}, which is the limit`);
    expect(read).toBe(LIMITS[what] + 1);
  });
});
