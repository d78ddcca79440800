import {DOMParser, parseHTML} from "linkedom";
import {expect, test} from "vitest";
import {journalFigure} from "../../src/review/figure.js";
import {leadOf} from "../../src/review/lead.js";
import {HOSTILE_IDS, reviewOf, sheet} from "./reviews.js";

const {document} = parseHTML("<html></html>");

async function drawn(name, settings, figure) {
  const review = await reviewOf(sheet(name), settings);
  const text = journalFigure(leadOf(review), review, figure, document);
  const svg = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
  const texts = (part) => [...svg.querySelectorAll(`.${part} text`)].map(({textContent}) => textContent);
  return {text, svg, texts};
}

test("the figure has no colour, and its legend tells every line apart without any", async () => {
  const {svg, texts} = await drawn("clean", {margin: [20], claimLimits: ["-5", "5"]}, {units: "mm"});
  const paints = [...svg.querySelectorAll("*")].flatMap((node) =>
    ["fill", "stroke"].flatMap((name) => node.getAttribute(name) ?? [])
  );
  expect([...new Set(paints)].sort()).toEqual(["#444", "black", "none", "white"]);
  expect(texts("legend").map((text) => text.split(":")[0])).toEqual([
    "95% limits of agreement",
    "Mean difference",
    ...["lower limit", "upper limit", "mean"].map((name) => `95% CI, ${name}`),
    "Claimed",
    "Acceptable range"
  ]);
  const looks = [...svg.querySelectorAll(".legend line")].map(
    (line) => `${line.getAttribute("stroke-dasharray")} ${line.getAttribute("stroke-width")}`
  );
  expect(new Set(looks).size).toBe(4);
  expect(svg.querySelectorAll(".error-bar")).toHaveLength(3);
  expect(texts("titles").map((title) => title.endsWith(" (mm)"))).toEqual([true, true]);
  expect([svg.getAttribute("width"), texts("strip")]).toEqual(["170mm", []]);
});

test("titles stay text and wrap whole, a ratio has no units, and the strip comes on request", async () => {
  const yLabel = `${HOSTILE_IDS[0]} & a very long title that cannot fit along the axis of so small a figure`;
  const {text, texts} = await drawn(
    "clean",
    {log: true},
    {xLabel: "Size", yLabel, units: "mm", strip: true, width: 85}
  );
  const [x, ...y] = texts("titles");
  expect([x, y.join(" "), y.length > 1]).toEqual(["Size (mm)", yLabel, true]);
  expect(text).not.toContain("<img");
  expect(texts("strip")[0]).toMatch(/^Share of differences/);
});
