import {parseHTML} from "linkedom";
import {expect, test} from "vitest";
import {arrangementOf, designMap, readShares} from "../../src/plots/design-map.js";
import {generateDesign} from "../../src/simulation/designs.js";
import {Random} from "../../src/simulation/random.js";
import {designOf} from "../../src/study/design.js";

const {document} = parseHTML("<html></html>");
const grid = [
  ["x...", "xx.x"],
  [".x..", ".xxx"]
];
const design = designOf(2, 4, 2, (j, k, i) => grid[i][j][k] === "x");

function panels(svg) {
  return [...svg.querySelectorAll(".readings")].map((panel) => {
    const cells = [[..."...."], [..."...."]];
    for (const [, k, j] of panel.innerHTML.matchAll(/M(\d+),(\d+)/g)) cells[j][k] = "x";
    return cells.map((row) => row.join(""));
  });
}

test("each panel shows its readings, and the third those made in both modalities", () => {
  expect(panels(designMap(design, {document, paired: true}))).toEqual([...grid, ["....", ".x.x"]]);
  expect(
    panels(
      designMap(
        designOf(2, 4, 1, (j, k) => j === k),
        {document}
      )
    )
  ).toEqual([["x...", ".x.."]]);
});

test("arranging puts the busiest reader first, and moves the names with the rows", () => {
  expect(arrangementOf(design)).toEqual({readers: [1, 0], cases: [1, 3, 0, 2]});
  const svg = designMap(design, {document, arrange: true, readers: ["idle", "<busy>"]});
  const ticks = [...svg.querySelectorAll("[aria-label='y-axis tick label'] text")].map((text) => text.textContent);
  expect(ticks.slice(0, 2)).toEqual(["<busy>", "idle"]);
  expect(panels(svg)[0]).toEqual(["xxx.", "..x."]);
});

test("a block holds the share of its cells that were read", () => {
  const shares = readShares(design, {readers: [0, 1], cases: [0, 1, 2, 3]}, 1, 2);
  expect(shares.map((panel) => [...panel])).toEqual([
    [0.75, 0.25],
    [0.5, 0.5],
    [0.25, 0.25]
  ]);
});

test("500 readers and 3,000 cases make a small file", () => {
  const large = generateDesign({design: "random-workload", readers: 500, cases: 3000, missing: 0.5}, new Random(1));
  const svg = designMap(large, {document, arrange: true});
  expect(svg.querySelectorAll("*").length).toBeLessThan(150);
  expect(svg.outerHTML.length).toBeLessThan(700_000);
});

test("a design with no readings can be drawn", () => {
  expect(
    designMap(
      designOf(1, 1, 2, () => false),
      {document}
    ).outerHTML
  ).not.toMatch(/NaN|Infinity/);
});
