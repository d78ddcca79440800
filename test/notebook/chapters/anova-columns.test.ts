import {expect, test} from "vitest";
import {analyze} from "../../../src/agreement/analyze.js";
import {MOMENT_METHODS} from "../../../src/anova/tables.js";
import {threeWayColumns} from "../../../src/notebook/chapters/shared/anova-columns.js";
import {DEFAULT_STUDY, PRESETS} from "../../../src/notebook/small-study/presets.js";
import {readingsIn} from "../../../src/notebook/small-study/small-study.js";
import {expectClose} from "../../support/close.js";
import {largestStudy} from "../small-study/states.js";
import {rowsIn} from "../small-study/rows.js";

const columnsOf = (study, method, rule) => threeWayColumns(readingsIn(study, [0, 1]), method, rule);

test("the columns are those that the library reports", () => {
  for (const study of [PRESETS.missing.study, largestStudy()]) {
    for (const {method, anova} of analyze(rowsIn(study), {comparisons: ["BRBM"], methods: MOMENT_METHODS}).results) {
      const {df, ss, ms, components} = columnsOf(study, method);
      for (const row of anova) {
        expectClose([df[row.source], ss[row.source], ms[row.source]], [row.df, row.ss, row.ss / row.df]);
        expectClose(components[row.source] ?? 0, row.component ?? 0);
      }
    }
  }
});

test("a fully crossed study has the textbook's expected mean squares", () => {
  const {readers: J, cases: K} = DEFAULT_STUDY;
  const {reader, modality} = columnsOf(DEFAULT_STUDY, "II").expectedMs;
  const weights = (row) =>
    Object.fromEntries(Object.entries(row).flatMap(([key, x]) => (Math.abs(x) < 1e-9 ? [] : [[key, +x.toFixed(9)]])));
  expect(weights(reader)).toEqual({reader: 2 * K, "reader:case": 2, "reader:modality": K, error: 1});
  expect(weights(modality)).toEqual({modality: (J * K) / 2, "reader:modality": K, "case:modality": J, error: 1});
});

test("a row with no df has no mean square, and nothing that rests on it is estimated", () => {
  const {df, ms, expectedMs, components} = columnsOf(PRESETS.saturated.study, "II");
  expect([df.error, ms.error, expectedMs.error, components]).toEqual([0, undefined, undefined, {}]);
});
