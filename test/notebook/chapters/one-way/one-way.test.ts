import {groups, mean, sum} from "d3";
import {expect, test} from "vitest";
import {oneWayOf, raisedCase} from "../../../../src/notebook/chapters/one-way.js";
import {pairedIn} from "../../../../src/notebook/chapters/shared/two-way.js";
import {expectClose} from "../../../support/close.js";
import {largestStudy, states} from "../../small-study/states.js";

test("the table is the textbook's, on every kind of study, or says why there is none", () => {
  for (const study of [...states(78), largestStudy()]) {
    const {differences, df, ss, n0, V, whyUnsolved} = oneWayOf(pairedIn(study));
    const rows = groups(differences, ({reader}) => reader).map(([, own]) => own.map(({value}) => value));
    const [N, J, grand] = [differences.length, rows.length, mean(rows.flat())];
    expect(whyUnsolved === null).toBe(J > 1 && N > J);
    if (whyUnsolved) continue;
    const between = sum(rows, (row) => row.length * (mean(row) - grand) ** 2);
    const within = sum(rows, (row) => sum(row, (x) => (x - mean(row)) ** 2));
    const weight = (N - sum(rows, (row) => row.length ** 2) / N) / (J - 1);
    const variance = between / (J - 1) / weight + ((1 - 1 / weight) * within) / (N - J);
    expect(df).toEqual({reader: J - 1, error: N - J});
    expectClose(n0, weight);
    expectClose([ss.reader, ss.error, V], [between, within, variance], 1e-7, between + within + 1e-6);
  }
});

test("raising a case moves the reader's sum of squares only where a reading is missing", () => {
  const [[complete, gapped], [raised, raisedGapped]] = [0, 15].map((by) => raisedCase(by).map(({ss}) => ss.reader));
  expectClose(raised, complete);
  expect(raisedGapped).toBeGreaterThan(1.2 * gapped);
});
