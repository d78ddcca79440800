import {expect, test} from "vitest";
import {analyze} from "../../src/index.js";
import {showcase} from "../../src/notebook/chapters/home.js";
import {labelledRows} from "../../src/simulation/study.js";
import {numbersIn, open, slide} from "./harness/index.js";

test("the sliders re-run the engine, and the shares are those of the study's own differences", async () => {
  const page = await open("index");
  for (const [missing, disagreement] of [
    [0, 2],
    [0.55, 6],
    [0.7, 10]
  ]) {
    await slide(page, "Missing readings", missing);
    await slide(page, "Reader scatter (SD)", disagreement);
    const rows = labelledRows(showcase({missing, disagreement}));
    const {results, consensus} = analyze(rows, {comparisons: ["BRBM"], methods: ["I-modality"]});
    const [first, second] = ["A", "B"].map((name) => rows.filter((row) => row.modalityID === name));
    const differences = first.flatMap((a) =>
      second.filter((b) => b.caseID === a.caseID && b.readerID !== a.readerID).map((b) => a.score - b.score)
    );
    const shown = ({limits: [low, high]}) => [
      +low.toFixed(1),
      +high.toFixed(1),
      Math.round((100 * differences.filter((d) => low <= d && d <= high).length) / differences.length)
    ];
    await expect
      .poll(async () => numbersIn(await page.locator("#verdict").innerText()))
      .toEqual([95, ...shown(results[0]), ...shown(consensus[0])]);
  }
});
