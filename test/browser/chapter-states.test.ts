import {expect, test} from "vitest";
import {threeWayColumns} from "../../src/notebook/chapters/shared/anova-columns.js";
import {oneWayOf} from "../../src/notebook/chapters/one-way.js";
import {pairedIn, twoWayColumns} from "../../src/notebook/chapters/shared/two-way.js";
import {encodeStudy} from "../../src/notebook/small-study/link.js";
import {PRESETS} from "../../src/notebook/small-study/presets.js";
import {keeping, readingsIn, SCORE_LIMIT} from "../../src/notebook/small-study/small-study.js";
import {largestStudy} from "../notebook/small-study/states.js";
import {expectHealthy, open} from "./harness/index.js";
import {caughtUp, expectAnova, expectCellsAgree} from "./notebook.js";

const {study: crossed} = PRESETS.crossed;
const scoring = (scoreOf) => ({
  ...crossed,
  entries: PRESETS.missing.study.entries.map(({read}, n) => ({score: scoreOf(n), read}))
});

/** Each preset and each hard state, and whether it allows limits. */
const STATES = {
  ...Object.fromEntries(["missing", "paired", "shift", "crossed"].map((name) => [name, [PRESETS[name].study, true]])),
  empty: [keeping(crossed, () => false), false],
  "one reading": [keeping(crossed, ({panel, reader, kase}) => panel + reader + kase === 0), false],
  "one reader": [keeping(crossed, ({reader}) => reader === 1), false],
  "no error df": [PRESETS.saturated.study, false],
  "nothing paired": [PRESETS.unpaired.study, null],
  "two groups": [PRESETS.groups.study, true],
  "8 readers and 12 cases": [largestStudy(), true],
  "constant scores": [scoring(() => 0.1), true],
  "huge scores": [scoring((n) => (n % 5 < 2 ? -SCORE_LIMIT : SCORE_LIMIT - 0.01)), true]
};

/** Puts a study in the tab's storage, and tells the page that it has been come back to. */
function restore(page, code) {
  return page.evaluate((code) => {
    sessionStorage.setItem("mrmc-loa.study", code);
    dispatchEvent(new PageTransitionEvent("pageshow", {persisted: true}));
  }, code);
}

test("the states hold every preset", () => {
  const studies = Object.values(STATES).map(([study]) => study);
  expect(Object.values(PRESETS).filter(({study}) => !studies.includes(study))).toEqual([]);
});

const LIMITS = {agreement: "limits-BRBM", moments: "limits", "three-way": "limits"};

/** The engine's ANOVA table for each chapter that has one. */
const twoWay = (study) => twoWayColumns(pairedIn(study), "I-reader");
const TABLES = {
  "one-way": (study) => oneWayOf(pairedIn(study)),
  "sums-of-squares": twoWay,
  expectations: twoWay,
  moments: twoWay,
  "three-way": (study) => threeWayColumns(readingsIn(study, [0, 1]), "I-reader")
};

test.for(["agreement", "one-way", "sums-of-squares", "expectations", "moments", "three-way"])(
  "%s agrees with the engine, or says why it cannot, on every preset and hard state; and fits a phone",
  async (name) => {
    const page = await open(name, {viewport: {width: 390, height: 760}});
    for (const [state, [study, hasLimits]] of Object.entries(STATES)) {
      await restore(page, encodeStudy(study));
      await caughtUp(page);
      await expectHealthy(page);
      const blocked = await expectCellsAgree(page, state);
      // With two groups the BRWM variance comes out below zero, and the largest study has no replicates.
      const expected = {"three-way two groups": ["brwm"], "three-way 8 readers and 12 cases": ["wrwm"]};
      if (hasLimits) expect(blocked, state).toEqual(expected[`${name} ${state}`] ?? []);
      const removed = await page.locator(".dock .score[aria-pressed=false]").count();
      expect(removed, state).toBe(
        study.entries.slice(0, 2 * study.readers * study.cases).filter(({read}) => !read).length
      );
      expect(await page.evaluate(() => document.documentElement.scrollWidth), state).toBeLessThanOrEqual(390);
      const hasTable = name === "three-way" ? !["empty", "one reading"].includes(state) : pairedIn(study).counts.N > 0;
      if (TABLES[name] && hasTable) await expectAnova(page, TABLES[name](study), {mayLack: !hasLimits, message: state});
      if (hasLimits === null || !LIMITS[name]) continue;
      expect(await page.locator(`[data-value=${LIMITS[name]}]`).count(), state).toBe(+hasLimits);
      if (!hasLimits) expect(await page.getByText("Have at least two readers").count(), state).toBeGreaterThan(0);
    }
  }
);
