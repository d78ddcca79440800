import {builderOf} from "../format/element.js";
import {markupOf} from "../format/markup.js";

const PIXELS_PER_MM = 96 / 25.4;

export interface JournalLayout {
  /** The plot, drawn with no axis titles. */
  plot: SVGSVGElement & {scale(axis: "x" | "y"): {range?: Iterable<number>} | undefined};
  xLabel: string;
  yLabel: string;
  /** What it shows, for someone who cannot see it. */
  description: string;
}

const PADDING = 6;
const LINE = 15;
const FONT = "Arial, Helvetica, sans-serif";

/** A text's width in pixels at 12 px, or a little more: it cannot be measured outside a browser. */
function widthOf(text: string): number {
  const sizeOf = (c: string): number =>
    /[ijl.,:;'|!() ft]/.test(c) ? 4 : /[a-ln-vx-z\d]/.test(c) ? 6.8 : /[A-LN-VX-Z]/.test(c) ? 9.4 : 13;
  return [...text].reduce((total, c) => total + sizeOf(c), 0);
}

/** Breaks a text at spaces, but not within a unit in brackets; and a word that is too long anywhere. */
function linesOf(text: string, room: number): string[] {
  const lines = [""];
  for (const word of text.match(/\([^()]{0,20}\)\S*|\S+/g) ?? []) {
    const joined = `${lines.at(-1)} ${word}`.trim();
    if (widthOf(joined) <= room) lines[lines.length - 1] = joined;
    else {
      if (lines.at(-1)) lines.push("");
      for (const c of word) {
        if (widthOf(lines.at(-1) + c) > room) lines.push("");
        lines[lines.length - 1] += c;
      }
    }
  }
  return lines;
}

/**
 * A plot as an SVG file of a given width in millimetres, black on white, with titles that wrap to fit their axes.
 * `draw` is given the plot's width in pixels, which depends on the lines of the y title.
 */
export function journalSvg(millimetres: number, draw: (width: number) => JournalLayout): string {
  const width = Math.round(millimetres * PIXELS_PER_MM);
  const laidOut = (extraLines: number) => {
    const layout = draw(width - 2 * PADDING - LINE * extraLines);
    const [[left, right], [bottom, top]] = (["x", "y"] as const).map((axis) => [...layout.plot.scale(axis)!.range!]);
    return {...layout, left, right, top, bottom, yLines: linesOf(layout.yLabel, bottom - top + 2 * LINE)};
  };
  const first = laidOut(0);
  const extra = first.yLines.length - 1;
  const {plot, xLabel, description, left, right, top, bottom} = extra > 0 ? laidOut(extra) : first;
  const xLines = linesOf(xLabel, right - left + 2 * LINE);
  const plotHeight = Number(plot.getAttribute("height"));
  const height = plotHeight + 2 * PADDING + LINE * (xLines.length - 1);
  const indent = PADDING + LINE * extra;

  // Drawing programs follow attributes more surely than a style sheet or an inherited colour.
  const h = builderOf(plot.ownerDocument);
  for (const style of plot.querySelectorAll("style")) style.remove();
  for (const element of plot.querySelectorAll("*")) {
    for (const name of ["fill", "stroke"]) {
      if (element.getAttribute(name) === "currentColor") element.setAttribute(name, "black");
    }
  }
  const titles = [
    xLines.map((line, i) => h("text", {x: indent + (left + right) / 2, y: PADDING + plotHeight - 6 + LINE * i}, line)),
    first.yLines.map((line, i) =>
      h("text", {transform: `translate(${PADDING + 10 + LINE * i},${PADDING + (top + bottom) / 2}) rotate(-90)`}, line)
    )
  ];
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    width: `${millimetres}mm`,
    height: `${+((millimetres * height) / width).toFixed(2)}mm`,
    viewBox: `0 0 ${width} ${height}`,
    "font-family": FONT,
    "font-size": 12,
    "text-anchor": "middle"
  };
  const contents = [
    h("desc", {}, description),
    h("rect", {width, height, fill: "white"}),
    h("g", {transform: `translate(${indent},${PADDING})`}, [...plot.childNodes]),
    h("g", {class: "titles"}, titles)
  ];
  return `${markupOf(h("svg", root, contents))}\n`;
}
