import {parseHTML} from "linkedom";
import {expect, test} from "vitest";
import {limitBars} from "../../../src/notebook/chapters/shared/limit-bars.js";

test("bars and their intervals are to one scale, and a missing bar is named as such", () => {
  const plot = limitBars(
    [
      {
        label: "<b>Wide</b>",
        color: "red",
        limits: [-20, 20],
        meanDifference: 0,
        limitIntervals: [
          [-30, -15],
          [15, 30]
        ]
      },
      {label: "Narrow", color: "blue", limits: [0, 10], meanDifference: 5},
      {label: "None", color: "green", limits: null, meanDifference: null}
    ],
    {document: parseHTML("<html></html>").document}
  );
  const lengths = (color) =>
    [...plot.querySelectorAll(`line[stroke=${color}]`)]
      .map((line) => line.getAttribute("x2") - line.getAttribute("x1"))
      .filter(Boolean);
  const unit = lengths("blue")[0] / 10;
  expect(lengths("red").map((length) => Math.round(length / unit))).toEqual([15, 15, 40]);
  expect(lengths("green")).toEqual([]);
  expect(plot.textContent).toMatch(/<b>Wide<\/b>.*−20\.0 to 20\.0.*not estimable/);
});
