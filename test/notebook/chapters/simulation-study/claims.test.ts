import {describe, expect, it} from "vitest";
import {claimsOf, cvFloor, verdictOf} from "../../../../src/notebook/chapters/simulation-study/claims.js";
import {paperSettings, quotedSettings} from "../../../../src/notebook/chapters/simulation-study/parameter-sets.js";
import {flatResults} from "../../../../src/notebook/chapters/simulation-study/runs.js";
import {DEFAULT_SETTINGS} from "../../../../src/simulation/settings.js";
import {simulation} from "../../../../src/simulation/trials.js";
import {finish} from "../../../../src/simulation/work.js";
import paperRun from "../../../../src/notebook/chapters/simulation-study/paper-task.js";

/** Made-up runs that say just what the paper does, but for `change`. */
function madeUp(settingsList, change) {
  return settingsList.map(({set, settings}) => {
    const [first, second] = settings.design === "batches" ? [0.207, 0.23] : [0.16, 0.175];
    const results = ["BRBM", "WRBM"].flatMap((comparison) =>
      settings.methods.map((method) => {
        const relativeBias = comparison === "BRBM" && method === "III" ? 0.25 : 0;
        const cv = method === "II" ? second : first;
        const result = {comparison, method, relativeBias, relativeBiasError: 0.005, cv, cvError: 0.002};
        return {...result, ...change(result, settings)};
      })
    );
    return {set, settings, results, cvRatio: {value: second / first, error: 0.004}};
  });
}

const claimsWith = (change) => claimsOf(madeUp(paperSettings(1000), change), madeUp(quotedSettings(1000), change));

describe("the paper's claims", () => {
  it("all agree with runs that give the paper's figures", () => {
    expect(verdictOf(claimsWith(() => ({})))).toMatch(/^All 12 claims/);
  });

  it.each([
    ["BRBM bias of Type II", (r) => r.comparison === "BRBM" && r.method === "II" && {relativeBias: 0.001}],
    ["BRBM bias of Type III", (r) => r.method === "III" && {relativeBias: 0}],
    ["WRBM bias", (r) => r.comparison === "WRBM" && {relativeBias: -0.011}],
    // With the paper's own error, one SE is 0.002 × √11.
    ["CV of Type II, 5 × 30 in batches", (r, s) => r.method === "II" && s.cases === 30 && {cv: 0.216}],
    ["Change in Type I’s CV from 20 readers to 50", (r, s) => s.readers === 50 && {cv: r.cv * Math.sqrt(0.4)}]
  ])("say so when only this differs: %s", (topic, change) => {
    const claims = claimsWith(change);
    expect(claims.filter(({agrees}) => !agrees).map((claim) => claim.topic)).toEqual([topic]);
    expect(verdictOf(claims)).toContain(`We differ on “${topic}”`);
  });

  it("allow for the paper's own Monte Carlo error", () => {
    const claims = claimsWith((r, s) => r.method === "II" && s.cases === 30 && {cv: 0.218});
    expect(claims[5]).toMatchObject({agrees: true, detail: expect.stringContaining("1.8 SE lower")});
  });

  it("give no verdict on a CV that could not be simulated", () => {
    expect(claimsWith((_, s) => s.cases === 30 && s.readers === 5 && {cv: null})[4].agrees).toBeNull();
  });
});

it("the CV reaches its floor when the readers add next to nothing", () => {
  const model = {...DEFAULT_SETTINGS.model, beta: 1e-4, modalityBeta: 1e-4};
  const settings = {...DEFAULT_SETTINGS, design: "crossed", readers: 3, cases: 6, model, methods: ["II"], trials: 2000};
  const [{cv, cvError}] = finish(simulation(settings));
  expect(Math.abs(cv - cvFloor(settings))).toBeLessThan(3 * cvError);
});

it("flattens a run to a row for each result, leaving empty what the model lacks", () => {
  const run = paperRun(paperSettings(5).at(-1));
  const rows = flatResults([run]);
  expect(rows.map(({cv}) => cv)).toEqual(run.results.map(({cv}) => cv));
  expect(rows[9]).toMatchObject({
    alpha: 21,
    caseVariance: 1,
    trials: 5,
    comparison: "WRBM",
    "negative:reader:case": null
  });
});
