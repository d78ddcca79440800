import {readFileSync} from "node:fs";
import {deviation, mean, randomLcg, randomNormal, range} from "d3";
import {describe, expect, test} from "vitest";
import {percent} from "../../src/format/numbers.js";
import {analyze, assignmentsOf, InputError, pilotOf, plan} from "../../lib/index.js";
import {drawUnpaired} from "../../src/notebook/chapters/unpaired.js";
import {PLAN_SETTINGS, planAccuracy, sheetFiller} from "../../src/notebook/experiments/coverage/plans.js";
import {planWarnings} from "../../src/planning/advice.js";
import {assignmentsCsv} from "../../src/planning/assignments.js";
import {calibrationBy, chanceOf} from "../../src/planning/calibration.js";
import {candidateAt, designAt, surveyAt} from "../../src/planning/candidate.js";
import {scoreDrawer} from "../../src/planning/model.js";
import {planSettings} from "../../src/planning/options.js";
import {planning} from "../../src/planning/plan.js";
import {Random} from "../../src/simulation/random.js";
import {expectClose} from "../support/close.js";
import {readRows, reference} from "../support/data.js";
import {rowsOf} from "../support/studies.js";

const components = {
  reader: 0.3,
  case: 2,
  "reader:case": 0.3,
  "reader:modality": 0.05,
  "case:modality": 0.2,
  error: 0.2
};
const SMALL = {components, maxReaders: 20, maxCases: 200, trials: 0};
const TRIALS = 1500;

/** Scores the exported assignments with d3's generator, and analyses them as a user would. */
function simulate({recommended, settings}) {
  const assignments = assignmentsOf(recommended, settings);
  const normal = randomNormal.source(randomLcg(1))();
  const effects = new Map();
  const effect = (source, key) => effects.get(key) ?? effects.set(key, {sd: Math.sqrt(components[source])}).get(key);
  const effectsOfRows = assignments.map(({readerID: r, caseID: c, modalityID: m}) => [
    ...[effect("reader", r), effect("case", c), effect("reader:case", r + c)],
    ...[effect("reader:modality", r + m), effect("case:modality", c + m), effect("error", r + c + m)]
  ]);
  return range(TRIALS).map(() => {
    // They are drawn in the order in which the rows first need them.
    for (const effect of effects.values()) effect.value = effect.sd * normal();
    const rows = assignments.map(({readerID, caseID, modalityID}, i) => {
      const shift = modalityID === "A" ? settings.meanDifference : 0;
      return {readerID, caseID, modalityID, score: effectsOfRows[i].reduce((sum, {value}) => sum + value, shift)};
    });
    return analyze(rows, {comparisons: [settings.comparison], methods: ["II"], intervals: true}).results[0];
  });
}

// A forecast is an approximation. It is held to 3% of a width and 3 points of a probability, beyond simulation error.
describe("simulating the recommended study gives the promised precision", () => {
  test.each([
    ["BRBM", 0.7, undefined],
    ["BRBM", 0.8, ["batches"]],
    ["WRBM", 0.45, undefined]
  ])("%s to a half-width of %f, designs %j", (comparison, halfWidth, designs) => {
    const planned = plan({...SMALL, comparison, designs, target: {halfWidth}});
    const {forecast} = planned.recommended;
    expect(forecast.halfWidth).toBeLessThanOrEqual(halfWidth);
    const results = simulate(planned);
    const widths = results.map(({limitIntervals: [, [low, high]]}) => (high - low) / 2);
    expect(Math.abs(mean(widths) - forecast.halfWidth)).toBeLessThan(
      0.03 * halfWidth + (2 * deviation(widths)) / Math.sqrt(TRIALS)
    );
    const spread = deviation(results, ({limits}) => limits[1]);
    expect(Math.abs(spread / forecast.limitStandardError - 1)).toBeLessThan(0.03 + 2 / Math.sqrt(2 * TRIALS));
  });

  test.each([
    [
      "readers who differ in scatter",
      {comparison: "BRWM", scatterCv: 0.3, designs: ["crossed"], target: {halfWidth: 0.6}}
    ],
    [
      "clusters",
      {comparison: "WRBM", clusterSize: 4, clusterCorrelation: 0.5, maxReaders: 8, target: {halfWidth: 0.7}}
    ],
    ["one reader", {maxReaders: 1, target: {halfWidth: 0.6}}]
  ])("with %s", (_, options) => {
    const {recommended, check} = plan({...SMALL, maxCases: 60, trials: 200, ...options});
    const {halfWidth} = recommended.forecast;
    expect(Math.abs(check.halfWidth.value - halfWidth)).toBeLessThan(0.03 * halfWidth + 3 * check.halfWidth.error);
  });
});

describe("the probability is that of the verdict", () => {
  test("within 4 points, in every published plan", () => {
    const {runs} = JSON.parse(readFileSync("data/coverage.json", "utf8")).plans;
    const manual = readFileSync("docs/reference/planning.md", "utf8");
    for (const {setting, readers, cases, promised, met} of runs) {
      expect(Math.abs(promised - met)).toBeLessThan(0.04);
      expect(manual).toContain(`| ${setting.name} | ${readers} | ${cases} | ${percent(promised)} | ${percent(met)} |`);
    }
  });

  test("in a small simulation", () => {
    const {promised, met} = planAccuracy(
      PLAN_SETTINGS.find(({name}) => name === "One reader"),
      200,
      1
    );
    expect(promised).toBeGreaterThanOrEqual(0.8);
    // Three standard errors of the difference between shares of 200 and of 280 studies.
    expect(Math.abs(promised - met)).toBeLessThan(3 * Math.sqrt(0.16 / 200 + 0.16 / 280));
  });

  test("since a calibration forecasts as many `met` as were seen", () => {
    const settings = planSettings({...SMALL, target: {margin: 4}});
    const {outlook} = surveyAt({design: "crossed", readers: 8, cases: 30}, settings);
    for (const met of [0, 30, 85, 95]) {
      expectClose(chanceOf(outlook, calibrationBy([{outlook, trials: 100, met, withheld: 5}])), met / 100, 0.003);
    }
  });

  test("and the simulated scores have the variances that were asked for", () => {
    const settings = planSettings({
      ...SMALL,
      clusterSize: 2,
      clusterCorrelation: 0.5,
      scatterCv: 0.25,
      target: {margin: 4}
    });
    const design = designAt({design: "crossed", readers: 3, cases: 4}, settings);
    const [draw, random] = [scoreDrawer(design, settings), new Random(1)];
    const studies = range(20_000).map(() => draw(random));
    // A case has six readings: three readers in A, and then in B. Cases 0 and 1 share a cluster.
    const meanSquare = (a, b) => mean(studies, (scores) => (scores[a] - scores[b]) ** 2);
    const [brbm, wrbm, sameCluster, otherCluster] = [4, 3, 6, 12].map((other) => meanSquare(0, other));
    expectClose([brbm, wrbm, sameCluster, otherCluster], [2.1, 0.9, 2.7, 5.4], 0.04, 0);
  });
});

describe("a paper's figures", () => {
  const limitOf = (published, options) => planning({published, target: {halfWidth: 1}, ...options}).result().limits[1];

  test.each([[{}], [{comparison: "WRBM"}], [{comparison: "BRWM"}], [{maxReaders: 1}]])(
    "give the limits that they imply: %j",
    (options) => {
      expectClose(limitOf({scoreSd: 10, icc: 0.82}, options), 1.959964 * 6, 1e-6);
      expectClose(limitOf({differenceSd: 6}, options), 1.959964 * 6, 1e-6);
    }
  );

  test("leave the readers' share to a guess, which the plan owns to", () => {
    const options = {...SMALL, components: undefined, designs: ["crossed"], maxCases: 30, target: {halfWidth: 3}};
    const codes = (published) => plan({...options, published}).warnings.map(({code}) => code);
    expect(codes({differenceSd: 6})).toContain("reader-share");
    expect(codes({differenceSd: 6, readerShare: 0.1})).not.toContain("reader-share");
    expect(codes({differenceSd: 6, readerShare: 0.1})).toContain("case-share");
  });

  test("give case:modality its share of what readers' biases leave", () => {
    const published = {differenceSd: Math.sqrt(200), readerShare: 0.2, caseShare: 0.5};
    const {components} = planning({published, target: {halfWidth: 1}}).result().settings;
    expectClose([components.reader, components["case:modality"], components.error], [20, 40, 40]);
  });

  test("call a margin hopeless only if it holds too few differences, and not whenever a limit lies beyond it", () => {
    // With a mean of 2 and an SD of 1, the upper limit is 3.96, and 95% lie below 3.645.
    const options = {published: {differenceSd: 1}, meanDifference: 2, maxReaders: 1, maxCases: 25, trials: 0};
    const reasonFor = (margin) => plan({...options, target: {margin}}).reason;
    expect(reasonFor(3.95)).toMatch(/Allow more cases/);
    expect(reasonFor(3.6)).toMatch(/wider than ±3.645/);
  });
});

test("clusters are whole, are named in the assignments, and have a cost", () => {
  const options = {...SMALL, comparison: "BRWM", maxReaders: 8, maxCases: 100, target: {halfWidth: 0.9}};
  const {recommended, settings, protocol} = plan({
    ...options,
    clusterSize: 5,
    clusterCorrelation: 0.5,
    costs: {cluster: 7}
  });
  const {readers, cases, clusters, readings, cost} = recommended;
  expect(cases).toBe(5 * clusters);
  expect(cost).toBe(100 * readers + 7 * clusters + 5 * cases + readings);
  const rows = assignmentsOf(recommended, settings);
  expect(new Set(rows.map(({clusterID}) => clusterID)).size).toBe(clusters);
  expect(assignmentsCsv(rows)).toMatch(/^readerID,caseID,modalityID,clusterID,score\nreader1,case01,A,cluster0?1,\n/);
  expect(protocol).toContain(`${readers} readers and ${cases} cases, in ${clusters} clusters of 5`);
});

test("the search finds what trying every size finds", () => {
  const options = {...SMALL, designs: ["crossed"], maxReaders: 10, maxCases: 60, target: {halfWidth: 1.1}};
  for (const costs of [{}, {reader: 0}, {reader: 5000}]) {
    const {recommended, settings} = plan({...options, costs});
    const all = range(3, 11).flatMap((readers) =>
      range(20, 61).map((cases) => candidateAt({design: "crossed", readers, cases}, settings))
    );
    expect(recommended.cost).toBe(Math.min(...all.filter(({meetsTarget}) => meetsTarget).map(({cost}) => cost)));
  }
});

test("the cost is that of the assignments, and no design is cheaper than the recommended one", () => {
  const costs = {reader: 70, case: 3, reading: 2};
  const {recommended, designs, settings} = plan({...SMALL, costs, missing: 0.8, target: {halfWidth: 1}});
  for (const {cheapest} of designs.filter(({cheapest}) => cheapest)) {
    const rows = assignmentsOf(cheapest, settings);
    const count = (key) => new Set(rows.map((row) => row[key])).size;
    expect(cheapest.cost).toBe(70 * count("readerID") + 3 * count("caseID") + 2 * rows.length);
    expect(cheapest.cost).toBeGreaterThanOrEqual(recommended.cost);
  }
});

test.each([
  [{target: {margin: 2}}, /true limits would be .* not within the margin/],
  [{target: {halfWidth: 0.01}}, /the best gives a half-width of/],
  [{target: {margin: 2.9}, designs: ["crossed"]}, /the best gives a probability of/],
  [{target: {halfWidth: 1}, designs: ["batches"], missing: 0.9, maxReaders: 3, maxCases: 20}, /gives confidence/]
])("a target out of reach says why: %j", (options, reason) => {
  expect(plan({...SMALL, ...options})).toMatchObject({
    recommended: null,
    check: null,
    reason: expect.stringMatching(reason)
  });
});

test("a simulation that clearly misses the target is a warning", () => {
  const {settings, recommended} = plan({...SMALL, target: {halfWidth: 0.7}});
  const codes = (value) =>
    planWarnings({settings, recommended, check: {halfWidth: {value, error: 0.01}}}).map(({code}) => code);
  expect(codes(0.75)).toContain("forecast-missed");
  expect(codes(0.71)).not.toContain("forecast-missed");
});

test.each([
  [{components: {...components, reader: -1}}, /reader variance/],
  [{components: {reader: 1}}, /case variance.*missing/],
  [{target: {}}, /one target/],
  [{target: {halfWidth: 1, margin: 5}}, /one target/],
  [{target: {halfWidth: 0}}, /half-width/],
  [{costs: {reader: 0, case: 0, reading: 0}}, /one cost/],
  [{designs: ["latin"]}, /“latin”/],
  [{maxReaders: 1e6}, /most readers/],
  [{minReaders: 2}, /several readers, the fewest/],
  [{maxReaders: 1, comparison: "BRBM"}, /compares readers/],
  [{components: {case: 1, error: 1}, minReaders: 3}, /of one reader/],
  [{components: {reader: 1, case: 1, error: 1}, comparison: "BRBM"}, /of one modality/],
  [{components: {reader: 1, case: 1, readerModality: 1, error: 1}}, /“readerModality”/],
  [{clusterCorrelation: 0.5}, /their size/],
  [{clusterSize: 5}, /within a cluster.*missing/],
  [{clusterSize: 50, clusterCorrelation: 0.3}, /6 clusters of 50/],
  [{published: {differenceSd: 1}}, /not both/],
  [{components: undefined, published: {icc: 0.8}}, /together/],
  [{components: undefined, published: {scoreSd: 1, differenceSd: 2}}, /which is which/]
])("bad options are refused: %j", (options, message) => {
  const run = () => plan({...SMALL, target: {halfWidth: 1}, ...options});
  expect(run).toThrow(InputError);
  expect(run).toThrow(message);
});

describe("a pilot", () => {
  test("gives its REML components", () => {
    const {rows} = reference("batches");
    const [{anova, meanDifference}] = analyze(rows, {methods: ["REML"]}).results;
    const known = anova.filter(({source}) => source !== "modality").map(({source, component}) => [source, component]);
    expectClose(pilotOf(rows), {components: Object.fromEntries(known), meanDifference});
  });

  test("says so if readers scatter far more in one modality", () => {
    const {rows} = reference("batches");
    const codesOf = (own) => pilotOf(own).warnings.map(({code}) => code);
    const random = new Random(1);
    const noisy = rows.map((row) => ({
      ...row,
      score: +row.score + (row.modalityID === "B" ? 20 * random.normal() : 0)
    }));
    expect(codesOf(rows)).not.toContain("unlike-modalities");
    expect(codesOf(noisy)).toContain("unlike-modalities");
  });

  const sized = {maxCases: 100, maxReaders: 12, trials: 0};

  test("of one reader gives Bland and Altman's limits, and a plan for one reader", () => {
    const sheet = readRows("test/fixtures/pilots/plan-one-reader.csv");
    const rows = sheet.flatMap((row) =>
      ["method_a", "method_b"].map((name) => ({caseID: row.subject, modalityID: name, score: +row[name]}))
    );
    const {limits, settings} = plan({...pilotOf(rows), ...sized, target: {halfWidth: 1}});
    expect(settings).toMatchObject({comparison: "WRBM", minReaders: 1, maxReaders: 1});
    expectClose(limits, analyze(rows, {answers: true}).answers[0].limits, 1e-4);
  });

  test("of one modality gives a plan for BRWM", () => {
    const rows = reference("batches").rows.filter(({modalityID}, _, [first]) => modalityID === first.modalityID);
    const {components} = pilotOf(rows);
    const {limits, settings} = planning({components, target: {halfWidth: 1}}).result();
    expect(settings.comparison).toBe("BRWM");
    expectClose(limits, analyze(rows, {methods: ["mixed"]}).results[0].limits, 1e-4);
  });

  /** A large study from known settings. */
  function drawn(size, options) {
    const settings = planSettings({components, target: {halfWidth: 1}, ...options});
    return sheetFiller({design: "crossed", ...size}, settings)(new Random(1));
  }

  test("with clusters gives their size and correlations", () => {
    const clusterCorrelation = {case: 0.6, "reader:case": 0.4, "case:modality": 0.5, error: 0};
    const pilot = pilotOf(drawn({readers: 4, cases: 600}, {clusterSize: 4, clusterCorrelation}));
    expectClose(pilot, {clusterCorrelation}, 0.15);
    expect(pilot.clusterSize).toBe(4);
    expect(pilot.warnings.map(({code}) => code)).toContain("clusters-ignored");
  });

  test("gives the readers' CV only if they differ in scatter", () => {
    const size = {readers: 40, cases: 50};
    expectClose(pilotOf(drawn(size, {scatterCv: 0.3})).scatterCv, 0.3, 0.08);
    expect(pilotOf(drawn(size, {})).scatterCv).toBeUndefined();
  });

  test("that fails a check says so", () => {
    const rows = drawn({readers: 5, cases: 40}, {}).map((row, n) => (n % 90 === 0 ? {...row, score: 999} : row));
    expect(pilotOf(rows).warnings.find(({code}) => code === "pilot-check").message).toContain("999");
  });

  test("is refused with three modalities, or with no paired reading", () => {
    expect(() => pilotOf(reference("three-modalities").rows)).toThrow(/Choose two/);
    const unpaired = rowsOf(drawUnpaired({design: "alternating", readers: 6, cases: 20, shift: 0}, 0));
    expect(() => pilotOf(unpaired)).toThrow(/reader:case \+ error/);
  });
});
