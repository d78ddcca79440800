import {deviation, mean, randomLcg, randomNormal, range} from "d3";
import {describe, expect, test} from "vitest";
import {analyze, assignmentsOf, InputError, pilotOf, plan} from "../../src/index.js";
import {drawUnpaired} from "../../src/notebook/chapters/unpaired/unpaired.js";
import {planWarnings} from "../../src/planning/advice.js";
import {candidateAt} from "../../src/planning/candidate.js";
import {expectClose} from "../support/close.js";
import {reference} from "../support/data.js";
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

  test("a margin is met about as often as asked, and the plan's own check agrees", () => {
    const planned = plan({...SMALL, meanDifference: 0.3, target: {margin: 4.5, probability: 0.8}, trials: TRIALS});
    const met = mean(
      simulate(planned),
      ({limitIntervals: [[lowest], [, highest]]}) => lowest >= -4.5 && highest <= 4.5
    );
    const error = Math.sqrt(0.16 / TRIALS);
    expect(planned.recommended.forecast.probability).toBeGreaterThanOrEqual(0.8);
    expect(Math.abs(met - planned.recommended.forecast.probability)).toBeLessThan(0.03 + 2 * error);
    expect(Math.abs(met - planned.check.probability.value)).toBeLessThan(3 * Math.SQRT2 * error);
  });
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
  [{target: {margin: 3}}, /the best gives a probability of/],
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
  const codes = (value) => planWarnings(settings, recommended, {halfWidth: {value, error: 0.01}}).map(({code}) => code);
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
  [{maxReaders: 1e6}, /most readers/]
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

  test("with clusters warns that the plan has none", () => {
    const rows = reference("batches").rows.map((row) => ({...row, clusterID: row.caseID.at(-1)}));
    const warning = pilotOf(rows).warnings.find(({code}) => code === "clusters-ignored");
    expect(warning.message).toContain("the plan is for cases that are independent");
  });

  test("is refused with three modalities, or with no paired reading", () => {
    expect(() => pilotOf(reference("three-modalities").rows)).toThrow(/Choose two/);
    const unpaired = rowsOf(drawUnpaired({design: "alternating", readers: 6, cases: 20, shift: 0}, 0));
    expect(() => pilotOf(unpaired)).toThrow(/reader:case \+ error/);
  });
});
