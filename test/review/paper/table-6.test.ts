import {createHash} from "node:crypto";
import {readFileSync} from "node:fs";
import {describe, expect, test} from "vitest";
import {analyze} from "../../../src/index.js";
import {httLikeStudy} from "../../../src/notebook/htt-like.js";
import {HTT_FILE as PINNED, HTT_SUBSET} from "../../../src/review/paper/htt.js";
import {checkAgainstPaper} from "../../../src/review/paper/table-6.js";
import {HTT_FILE, lacksHtt, readRows} from "../../support/data.js";

test("the synthetic study shares the paper's counts, and none of its estimates", () => {
  const checks = checkAgainstPaper(analyze(httLikeStudy()));
  expect(checks.filter((check) => check.matches).map((check) => check.label)).toEqual(["Scores", "Readers", "Cases"]);
});

test("a figure that the report lacks does not match", () => {
  const [first] = checkAgainstPaper(analyze(httLikeStudy(), {methods: ["II"]}));
  expect(first).toMatchObject({printed: "180.0", computed: null, matches: false});
});

describe.skipIf(lacksHtt())("the real HTT file", () => {
  test("has the pinned hash", () => {
    expect(createHash("sha256").update(readFileSync(HTT_FILE)).digest("hex")).toBe(PINNED.sha256);
  });

  test("gives every printed figure under the paper's subset, but for two limits made from rounded variances", () => {
    const checks = checkAgainstPaper(analyze(readRows(HTT_FILE), HTT_SUBSET));
    expect(checks).toHaveLength(44);
    expect(checks.filter((check) => !check.matches)).toMatchObject([
      {printed: "27.45", computed: expect.closeTo(27.443, 3), roundedEarly: true},
      {printed: "27.16", computed: expect.closeTo(27.155, 3), roundedEarly: true}
    ]);
  });
});
