import {describe, expect, test} from "vitest";
import {analyze, checkPrinted, InputError} from "../../../lib/index.js";
import {studentQuantile} from "../../../src/math/distributions.js";
import {PRINTED_COUNTS, TABLE_6} from "../../../src/review/paper/table-6.js";
import {printedNumber} from "../../../src/review/printed/rounding.js";
import {DESIGNS, generateDesign} from "../../../src/simulation/designs.js";
import {Random} from "../../../src/simulation/random.js";
import {drawScores, normalModel} from "../../../src/simulation/score-models.js";
import {labelledRows} from "../../../src/simulation/study.js";
import {COMPONENTS} from "../../../src/study/terms.js";
import {expectClose} from "../../support/close.js";
import {reference} from "../../support/data.js";

const Z = 1.959963984540054;
const failures = (figures) => checkPrinted(figures).findings.filter(({passed}) => !passed);
const slipsIn = (figures) => failures(figures).flatMap(({slips = []}) => slips);
const pick = (random, items) => items[random.integer(items.length)];

/** Rounds to two to four digits, as a paper would write them: 180 and not 1.8e+2. */
function rounder(random) {
  const digits = 2 + random.integer(3);
  const round = (x) => (Array.isArray(x) ? x.map(round) : x.toPrecision(digits).replace(/.*e\+.*/, Number));
  return round;
}

function drawComponents(random) {
  const scale = 10 ** (6 * random.uniform() - 3);
  return COMPONENTS.map((source) => (source !== "error" && random.integer(5) === 0 ? 0 : scale * random.gamma(1)));
}

const tableOf = ({anova}) => ({
  components: anova.flatMap(({component}) => component ?? []),
  meanSquares: anova.map(({ss, df}) => ss / df),
  df: anova.map(({df}) => df)
});

test("a printed number stands for all that rounds to it", () => {
  const ranges = ["2.50", "−24.9", "180", "180.0", "1000", "20", "1.8e2"].map((text) => printedNumber(text).range);
  const ends = [2.495, 2.505, -24.95, -24.85, 175, 185, 179.95, 180.05, 950, 1050, 19.5, 20.5, 175, 185];
  expectClose(ranges.flat(), ends);
});

test("figures from sound studies are never called inconsistent, in 2,000 trials", () => {
  let trials = 0;
  const passedCodes = new Set();
  for (let seed = 0; trials < 2000; seed++) {
    const random = new Random(21, seed);
    const size = {readers: 2 + random.integer(9), cases: 10 + random.integer(40)};
    const name = pick(random, [...DESIGNS, "crossed", "crossed"]);
    const design = generateDesign({...size, design: name, missing: 0.3, batchSize: 3}, random);
    const variances = drawComponents(random);
    const truth = Object.fromEntries(COMPONENTS.map((source, i) => [source, variances[i]]));
    const scores = drawScores(normalModel(truth, Math.sqrt(truth.error) * random.normal()), design, random);
    const method = pick(random, ["I-reader", "II"]);
    const {study, results} = analyze(labelledRows({design, scores}), {methods: [method], intervals: true});
    for (const result of results.filter(({limitIntervals}) => limitIntervals)) {
      const {comparison, meanDifference, variance, limitStandardError} = result;
      const round = rounder(random);
      const k = pick(random, [Z, 1.96, 2, ...[study.cases, study.readers].map((n) => studentQuantile(0.975, n - 1))]);
      const limits = [-k, k].map((side) => meanDifference + side * Math.sqrt(variance));
      const [lower, upper] =
        k === Z ? result.limitIntervals : limits.map((x) => [-Z, Z].map((side) => x + side * limitStandardError));
      const {components, meanSquares, df} = tableOf(result);
      const figures = {
        comparison,
        readers: study.readers,
        cases: study.cases,
        readings: study.readings,
        meanDifference: round(meanDifference),
        sd: round(Math.sqrt(variance)),
        variance: round(variance),
        lowerInterval: round(lower),
        upperInterval: round(upper),
        meanInterval: round(result.meanDifferenceInterval),
        components: components.length % 3 === 0 && components.length > 0 ? round(components) : undefined,
        df,
        ...(name === "crossed" && {meanSquares: round(meanSquares)})
      };
      // A paper prints only some of them.
      const optional = Object.keys(figures).slice(3);
      // Limits from Student's t on a few readers' df say too little of the SD to judge their intervals by.
      if (k > studentQuantile(0.975, study.cases - 1)) optional.splice(optional.indexOf("sd"), 1);
      for (const key of optional) if (random.integer(3) === 0) delete figures[key];
      const {findings} = checkPrinted({...figures, limits: round(limits)});
      expect(
        findings.filter(({passed}) => !passed),
        JSON.stringify({...figures, limits: round(limits)})
      ).toEqual([]);
      for (const {code} of findings) passedCodes.add(code);
      trials++;
    }
  }
  expect(passedCodes.size).toBe(11);
});

describe("a slip is caught and named wherever it moves the limits beyond their rounding", () => {
  const brbm = ([r, , rc, rm, cm, e]) => 2 * (r + rc + rm + cm + e);
  const SLIPS = [
    ["a standard error for the SD", "standard-error", (c, n) => brbm(c) / n, "variance"],
    [
      "the mean's interval as limits",
      "standard-error",
      (c, n) => (brbm(c) / n) * (studentQuantile(0.975, n - 1) / Z) ** 2,
      "variance"
    ],
    ["a standard error, against the components", "standard-error", (c, n) => brbm(c) / n],
    ["Equation 6 as printed", "not-doubled", (c) => brbm(c) - c[5]],
    ["nothing doubled", "not-doubled", (c) => brbm(c) / 2],
    ...[0, 2, 3, 4, 5].map((i) => [`${COMPONENTS[i]} left out`, "component-left-out", (c) => brbm(c) - 2 * c[i]]),
    ["within-reader limits", "within-as-between", ([, , , rm, cm, e]) => 2 * (rm + cm + e)]
  ];
  test.each(SLIPS)("%s", (_, code, slipped, printed = "components") => {
    let moved = 0;
    for (let seed = 0; seed < 100; seed++) {
      const random = new Random(22, seed);
      const [components, cases, round] = [drawComponents(random), 20 + random.integer(200), rounder(random)];
      const mean = (random.normal() * Math.sqrt(brbm(components))) / 3;
      const limits = round([-Z, Z].map((k) => mean + k * Math.sqrt(Math.max(0, slipped(components, cases)))));
      const source = printed === "variance" ? round(brbm(components)) : round(components.map((x) => x || 1e-30));
      const least = (text) => printedNumber(text).range[0];
      const narrowestSound = 2 * Z * Math.sqrt(printed === "variance" ? least(source) : brbm(source.map(least)));
      if (printedNumber(limits[1]).range[1] - least(limits[0]) >= narrowestSound) continue;
      moved++;
      const figures = {comparison: "BRBM", readers: 6, cases, meanDifference: round(mean), limits, [printed]: source};
      expect(slipsIn(figures), JSON.stringify(figures)).toContain(code);
    }
    expect(moved).toBeGreaterThan(40);
  });
});

test("each slip is named from an ANOVA table too", () => {
  // The expected mean squares of 5 readers and 50 cases, for components of 30, 150, 50, 2, 5 and 15.
  const meanSquares = ["3215.0", "1640.0", "140.0", "115.0", "115.0", "40.0", "15.0"];
  const slipAt = (variance) => {
    const limits = [-Z, Z].map((k) => (k * Math.sqrt(variance)).toFixed(2));
    return slipsIn({comparison: "BRBM", readers: 5, cases: 50, meanSquares, limits});
  };
  const expected = [[], ["not-doubled"], ["component-left-out"], ["within-as-between"], ["standard-error"]];
  expect([204, 189, 144, 44, 204 / 50].map(slipAt)).toEqual(expected);
});

test("every limit of the paper's Table 6 is consistent with its variance, and with no other method's that differs", () => {
  for (const {comparison, variance, lower, upper} of TABLE_6) {
    const meanDifference = comparison === "BRBM" ? "1.378" : "0";
    variance.forEach((own, m) => {
      const figures = {comparison, ...PRINTED_COUNTS, meanDifference, limits: [lower[m], upper[m]]};
      const {findings, doubts} = checkPrinted({...figures, variance: own});
      expect(findings.map(({code, passed}) => passed && code)).toEqual(["limits-width", "limits-centre", "counts"]);
      expect(doubts).toEqual([]);
      if (m > 0 && own !== variance[0]) expect(failures({...figures, variance: variance[0]})).toHaveLength(1);
    });
  }
});

test("a crossed study's table gives the limits and intervals that its scores give", () => {
  // An analysis widens its intervals for readers who scatter unequally, which two readers' scores cannot show.
  const {rows} = reference("crossed");
  const excludeReaders = [...new Set(rows.map(({readerID}) => readerID))].slice(2);
  const {study, results} = analyze(rows, {excludeReaders, methods: ["II"], intervals: true});
  const size = {readers: study.readers, cases: study.cases};
  const of = (name) => results.find(({comparison}) => comparison === name);
  const fields = ({limits, limitIntervals}) => ({limits, limitIntervals});
  for (const comparison of ["BRBM", "WRBM", "BRWM"]) {
    const {meanDifference} = of(comparison);
    const {components, meanSquares, df} = tableOf(of(comparison));
    for (const table of [
      {...size, components},
      {...size, meanSquares},
      {meanSquares, df}
    ]) {
      expectClose(checkPrinted({comparison, meanDifference, ...table}), fields(of(comparison)));
    }
  }
  // The three-way table holds the table of the differences, and the size of their mean.
  const {implied} = checkPrinted({...size, meanSquares: tableOf(of("BRBM")).meanSquares});
  expectClose(implied[1], {variance: of("WRBM").variance, meanDifference: Math.abs(of("WRBM").meanDifference)});
});

test("replicates enter a table through its readings or its df", () => {
  // With 4 readers, 10 cases and 2 replicates, these are the expectations for components of 1, 5, 2 and 3.
  const table = {meanSquares: [27, 47, 7, 3]};
  for (const size of [{readers: 4, cases: 10, readings: 80}, {df: [3, 9, 27, 40]}]) {
    expectClose(checkPrinted({...table, ...size}).implied, [{variance: 12}, {variance: 6}]);
  }
  const unknown = checkPrinted({...table, readers: 4, cases: 10});
  expect([unknown.limits, unknown.unchecked.some(({code}) => code === "mean-squares")]).toEqual([undefined, true]);
});

test("a study with missing readings gets limits from its components, but no intervals, and none from mean squares", () => {
  const size = {readers: 5, cases: 50, readings: 300, meanDifference: 1};
  const check = checkPrinted({...size, components: [30, 150, 50, 2, 5, 15]});
  expectClose(check.limits, [1 - Z * Math.sqrt(204), 1 + Z * Math.sqrt(204)]);
  expect(check.limitIntervals).toBeUndefined();
  expect(checkPrinted({...size, meanSquares: [900, 800, 40, 60, 30, 20, 15]}).limits).toBeUndefined();
});

describe("intervals", () => {
  function pooled(comparison, readers, cases, pairs) {
    const around = (limit) => [-Z, Z].map((k) => (limit + k * 10 * Math.sqrt(3 / pairs)).toFixed(2));
    const intervals = {lowerInterval: around(-19.6), upperInterval: around(19.6)};
    return {comparison, readers, cases, sd: "10.0", limits: ["-19.60", "19.60"], ...intervals};
  }

  test("from all pairs pooled as independent fail where no study could give them, and are doubted elsewhere", () => {
    for (const J of [4, 5, 10, 25]) {
      expect(slipsIn(pooled("BRBM", J, 50, J * (J - 1) * 50))).toEqual(["pooled-pairs"]);
      expect(slipsIn(pooled("BRWM", J, 50, J * (J - 1) * 25))).toEqual(["pooled-pairs"]);
    }
    const within = pooled("WRBM", 5, 50, 250);
    expect([within, {...within, readings: 250}].flatMap(failures)).toEqual([]);
    expect(checkPrinted(within).doubts).toMatchObject([{slips: ["pooled-pairs"]}]);
    expect(slipsIn({...within, components: ["20.0", "40.0", "40.0"]})).toEqual(["pooled-pairs"]);
  });

  test("of one reader are Bland and Altman's", () => {
    const check = checkPrinted(pooled("WRBM", 1, 50, 50));
    expect([check.doubts, check.findings.every(({passed}) => passed)]).toEqual([[], true]);
    expect(check.limitIntervals).toHaveLength(2);
    expect(failures(pooled("WRBM", 1, 50, 150))).toMatchObject([{code: "interval-width"}]);
  });
});

test.each([
  [{meanDifference: "1.0", limits: ["-10.8", "8.8"]}, "limits-centre", ["sign"]],
  [{sd: "0.50", cases: 100, limits: ["-9.8", "9.8"]}, "limits-width", ["standard-error-printed"]],
  [{variance: "4.0", limits: ["-7.84", "7.84"]}, "limits-width", ["variance-as-sd"]],
  [{sd: "5.00", limits: ["-11.8", "11.8"], readers: 25, cases: 80}, "limits-width"],
  [{sd: "5.0", variance: "36"}, "sd-and-variance"],
  [{limits: ["-1.2", "2.4"], meanInterval: ["-1.2", "2.4"]}, "mean-interval", ["standard-error"]],
  [{limits: ["-5.0", "5.0"], lowerInterval: ["4.0", "6.0"]}, "intervals-enclose"],
  [{sd: 1, readers: 1, comparison: "BRWM"}, "counts", ["within-as-between"]],
  [{sd: 1, cases: 50, readings: 40}, "counts"],
  [{readers: 5, cases: 20, df: [5, 19, 76]}, "degrees-of-freedom"],
  [{readers: 5, cases: 20, df: [4, 19, 99]}, "degrees-of-freedom"],
  [{readers: 5, cases: 20, df: [399], comparison: "BRBM"}, "degrees-of-freedom"],
  [{readers: 5, cases: 20, meanSquares: [42, 52, 2], components: ["2.0", "10.0", "4.0"]}, "components-and-mean-squares"]
])("%j fails", (figures, code, slips = undefined) => {
  expect(failures(figures).map((each) => [each.code, each.slips])).toEqual([[code, slips]]);
});

test("a table is read in the way that fits, and a bound is not taken for a value", () => {
  const ofDifferences = checkPrinted({components: ["1.00", "2.00", "3.00"], limits: ["-2.80", "6.80"]});
  expect(ofDifferences).toMatchObject({comparison: "WRBM", findings: [{code: "components", passed: true}]});
  const repeats = {comparison: "WRWM", components: ["1.0", "50.0", "2.0", "0.5", "0.5", "4.0"]};
  expect(checkPrinted({...repeats, limits: ["-3.92", "3.92"]}).findings).toEqual([]);
  expect(failures({...repeats, limits: ["-13.9", "13.9"]})).toHaveLength(1);
});

test("too narrow an interval of the mean, and BRWM off zero, are doubts; and counts alone show nothing", () => {
  const doubtsIn = (figures) => checkPrinted(figures).doubts.map(({code}) => code);
  const one = {readers: 1, cases: 100, sd: "10.0"};
  expect(doubtsIn({...one, meanInterval: ["-0.1", "0.1"]})).toEqual(["mean-interval-width"]);
  expect(doubtsIn({...one, meanInterval: ["-2.0", "2.0"]})).toEqual([]);
  expect(doubtsIn({comparison: "BRWM", limits: ["-0.54", "10.54"]})).toEqual(["limits-symmetry"]);
  expect(checkPrinted({limits: ["-1.0", "1.0"], readers: 5, cases: 40, readings: 400}).summary).toMatch(/too few/);
});

test("ratios, and Student's t on a few df, are doubts and not failures", () => {
  const ratios = {meanDifference: "1.10", sd: "0.30", limits: ["0.61", "1.98"]};
  for (const figures of [ratios, {sd: "4.7", limits: ["-12.1", "9.8"], readers: 5, cases: 80}]) {
    expect([failures(figures), checkPrinted(figures).doubts.length]).toEqual([[], 1]);
  }
});

test.each([
  [{variance: "-3"}, "variance", /variance cannot be negative/],
  [{sd: "1,5"}, "sd", /SD must be a number/],
  [{limits: [5, -5]}, "limits", /limits are in the wrong order/],
  [{limits: ["", 5]}, "limits", /lower limit is missing/],
  [{sd: 1, upperInterval: [3]}, "upperInterval", /upper limit's interval/],
  [{sd: 1, readers: 2.5}, "readers", /number of readers/],
  [{sd: 1, level: 95}, "level", /level/],
  [{components: [1, 2, -3]}, "components", /component for error cannot be negative/],
  [{components: [1, 2]}, "components", /list of 3/],
  [{components: [1, 2, 3], comparison: "BRBM"}, "components", /needs all six/],
  [{meanSquares: [1, 2, 3], readers: 4}, "cases", /number of cases/],
  [{readers: 4}, "limits", /Give the limits/]
])("%j is refused, and the message names the field", (figures, field, words) => {
  expect(() => checkPrinted(figures)).toThrow(InputError);
  expect(() => checkPrinted(figures)).toThrow(
    expect.objectContaining({settings: [field], message: expect.stringMatching(words)})
  );
});

test("figures of zero give no NaN", () => {
  const zero = {readers: 3, cases: 9, sd: 0, limits: [-4, 4], lowerInterval: [-4, -4], components: [0, 0, 0]};
  for (const figures of [zero, {...zero, sd: 4, limits: [0, 0]}, {components: [-9, 1, 2], sd: "3.0"}]) {
    expect(JSON.stringify(checkPrinted(figures))).not.toMatch(/NaN|Infinity|":null|undefined/);
  }
});
