import {parseHTML} from "linkedom";
import {expect, test} from "vitest";
import {blandAltmanPlot} from "../../src/plots/bland-altman.js";
import {Random} from "../../src/simulation/random.js";

const {document} = parseHTML("<html></html>");
const pairs = {mean: [1, 2, 3, 3], difference: [-1, 0.5, 2, 2]};
const dots = (path) => [...path.getAttribute("d").matchAll(/M(\d+),(\d+)/g)].map(([, x, y]) => [+x, +y]);
const legend = (svg) => [...svg.querySelectorAll(".legend text")].map((text) => text.textContent);

test("each pair lies where the axes say, and a tie makes a larger dot", () => {
  const svg = blandAltmanPlot(pairs, {document});
  const [single, tied] = svg.querySelectorAll(".points path");
  const drawn = [...dots(single).reverse(), ...dots(tied)];
  expect(drawn).toHaveLength(3);
  drawn.forEach(([x, y], n) => {
    expect(Math.abs(x - svg.scale("x").apply(pairs.mean[n]))).toBeLessThanOrEqual(1);
    expect(Math.abs(y - svg.scale("y").apply(pairs.difference[n]))).toBeLessThanOrEqual(1);
  });
  expect(+tied.getAttribute("stroke-width")).toBeGreaterThan(+single.getAttribute("stroke-width"));
});

test("limits, bands and the margin are drawn at their values, and the axis makes room for them", () => {
  const limitIntervals = [
    [-7, -4],
    [5, 9]
  ];
  const svg = blandAltmanPlot(pairs, {
    document,
    margin: [-8, 8],
    limits: [
      {method: "II", limits: [-5, 6], meanDifference: 0.5, meanDifferenceInterval: [0, 1], limitIntervals},
      {label: "<b>Claimed</b>", limits: [-3, 3]}
    ]
  });
  const y = svg.scale("y");
  const levels = (selector, attribute) =>
    [...svg.querySelectorAll(selector)].map((mark) => +y.invert(+mark.getAttribute(attribute)).toFixed(6) + 0);
  expect(y.domain).toEqual([-8, 9]);
  expect(levels(".rules line", "y1")).toEqual([-8, 8, 0, -5, 6, 0.5, -3, 3]);
  expect(levels(".tint", "y")).toEqual([8, -4, 9, 1]);
  expect(legend(svg)).toEqual(["II: −5 to 6", "<b>Claimed</b>: −3 to 3", "Acceptable: −8 to 8"]);
  expect(svg.outerHTML).not.toContain("<b>");
});

test("logarithms are shown as ratios", () => {
  const svg = blandAltmanPlot(pairs, {document, ratio: true, limits: [{limits: [Math.log(0.5), Math.log(4)]}]});
  expect(legend(svg)).toEqual(["Limits: 0.5 to 4"]);
  const ticks = [...svg.querySelectorAll("[aria-label='y-axis tick label'] text")].map((text) => text.textContent);
  expect(ticks).toEqual(expect.arrayContaining(["0.5", "1", "2", "5"]));
});

test("ratios near 1 get the digits that tell them apart", () => {
  const close = {mean: [1, 2, 3], difference: [-0.007, 0, 0.007]};
  const svg = blandAltmanPlot(close, {document, ratio: true, limits: [{limits: [0.9941, 1.0062].map(Math.log)}]});
  expect(legend(svg)).toEqual(["Limits: 0.9941 to 1.006"]);
  const ticks = [...svg.querySelectorAll("[aria-label='y-axis tick label'] text")].map((text) => text.textContent);
  expect(new Set(ticks).size).toBe(ticks.length);
  expect(ticks.length).toBeGreaterThan(3);
});

test("a million pairs make a small file", () => {
  const random = new Random(1);
  const draws = () => Float64Array.from({length: 1e6}, () => random.normal());
  const svg = blandAltmanPlot({mean: draws(), difference: draws()}, {document});
  expect(svg.querySelectorAll("*").length).toBeLessThan(150);
  expect(svg.outerHTML.length).toBeLessThan(400_000);
});

test.each([
  ["no pairs", [], []],
  ["one pair", [5], [0]],
  ["large scores", [1e9, 1e9 + 1], [1e-9, -1e-9]]
])("%s can be drawn", (_, mean, difference) => {
  const svg = blandAltmanPlot({mean, difference}, {document});
  expect([...svg.querySelectorAll(".points path")].flatMap(dots)).toHaveLength(mean.length);
  expect(svg.outerHTML).not.toMatch(/NaN|Infinity/);
});

test("a huge interval runs off the plot with a note, and a lesser one is shown whole", () => {
  const limits = [
    {
      limits: [-8, 8],
      limitIntervals: [
        [-500, -7],
        [7, 9]
      ]
    }
  ];
  const plot = blandAltmanPlot({mean: [1, 2], difference: [-10, 10]}, {document, limits});
  expect(plot.scale("y").domain).toEqual([-16, 10]);
  expect(Array.from(plot.querySelectorAll(".overflow"), (note) => note.textContent)).toEqual([
    "The band goes on to −500"
  ]);
  limits[0].limitIntervals[0][0] = -30;
  const whole = blandAltmanPlot({mean: [1, 2], difference: [-10, 10]}, {document, limits});
  expect([whole.scale("y").domain, whole.querySelector(".overflow")]).toEqual([[-30, 10], null]);
});

test("an axis that outgrows the range asked for ends on a round number, and its other end stays", () => {
  const domainWith = (difference) =>
    blandAltmanPlot({mean: [1], difference}, {document, yDomain: [-7.3, 7.3]}).scale("y").domain;
  expect([[5], [8.2], [8.9]].map(domainWith)).toEqual([
    [-7.3, 7.3],
    [-7.3, 9],
    [-7.3, 9]
  ]);
});
