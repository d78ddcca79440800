import {range} from "d3";
import {expect, test} from "vitest";
import {analyze} from "../../../../src/index.js";
import {showcase} from "../../../../src/notebook/chapters/home.js";
import {labelledRows} from "../../../../src/simulation/study.js";

test("over the home page's sliders there are always limits, and they are wider than the consensus", () => {
  for (const percent of range(71)) {
    for (const disagreement of [2, 10]) {
      const rows = labelledRows(showcase({missing: percent / 100, disagreement}));
      const {results, consensus} = analyze(rows, {comparisons: ["BRBM"], methods: ["I-modality"]});
      expect(rows.length).toBe(960 - Math.round(9.6 * percent));
      expect(results[0].variance).toBeGreaterThan(consensus[0].variance);
    }
  }
});
