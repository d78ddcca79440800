import * as Plot from "@observablehq/plot";
import {range, ticks} from "d3";
import {builderOf, type Builder} from "../format/element.js";
import {forEachReading, type Design} from "../study/design.js";
import {readerCounts} from "../study/margins.js";
import {AXIS} from "./axis.js";
import {backdrop} from "./backdrop.js";
import type {Canvas} from "./canvas.js";
import {MODALITY_COLORS, PALETTE} from "./palette.js";

interface DesignMapOptions extends Canvas {
  /** The title of each modality's panel. */
  modalities?: readonly string[];
  /** The readers' names, shown where there is room. Default: their numbers. */
  readers?: readonly string[];
  /** Adds a panel of the cells that were read in both modalities. */
  paired?: boolean;
  /** Puts the busiest readers first, and cases with the same readers side by side. */
  arrange?: boolean;
  /** The greatest height of one panel. Default 240. */
  panelHeight?: number;
}

/** How many shades stand for the share that is read, where one block holds several cells. */
const SHADES = 4;
const TITLE = 26;
const MARGIN_RIGHT = 12;
const NAME_LENGTH = 16;

/**
 * The paper's Figure 1: a row for each reader, a column for each case, and a panel for each modality. Where cells
 * would be too small to see, a block stands for several, and is the darker the more of them were read.
 */
export function designMap(design: Design, options: DesignMapOptions = {}): SVGSVGElement {
  const {width = 640, panelHeight = 240, modalities = ["Modality A", "Modality B"], paired, arrange} = options;
  const order = arrange ? arrangementOf(design) : {readers: range(design.readers), cases: range(design.cases)};
  const height = Math.min(panelHeight, Math.max(1, design.readers) * 18);
  const names =
    options.readers && height / design.readers >= 10 ? order.readers.map((j) => clip(options.readers![j])) : null;
  const marginLeft = 32 + 6.5 * Math.max(2, ...(names ?? [`${design.readers}`]).map((name) => name.length));
  const rows = Math.min(design.readers, Math.floor(height / 2));
  const columns = Math.min(design.cases, Math.max(1, Math.floor(width - marginLeft)), Math.floor(40_000 / rows));

  const panels = readShares(design, order, rows, columns)
    .slice(0, paired ? 3 : design.modalities)
    .map((shares, index) => ({
      index,
      shares,
      title: index < 2 ? modalities[index] : "Read in both",
      color: MODALITY_COLORS[index] ?? PALETTE.purple.color
    }));
  const axis = {...AXIS, tickFormat: "d"} as const;
  const gapX = gapFor((width - marginLeft - MARGIN_RIGHT) / columns);
  const key = [design.readers, design.cases, height, names, arrange, panels.map(({title}) => title)];
  const {svg} = backdrop(key, {width, document: options.document}, () => ({
    height: panels.length * (height + TITLE) + 42,
    marginTop: TITLE,
    marginRight: MARGIN_RIGHT,
    marginBottom: 42,
    marginLeft,
    style: {fontSize: "12px"},
    fy: {axis: null, paddingInner: TITLE / (height + TITLE), paddingOuter: 0},
    x: {
      ...axis,
      label: arrange ? "Case, grouped by who read it" : "Case",
      domain: [0.5, design.cases + 0.5],
      ticks: wholeTicks(design.cases, width / 90)
    },
    y: {
      ...axis,
      label: arrange ? "Reader, busiest first" : "Reader",
      domain: [design.readers + 0.5, 0.5],
      tickSize: 0,
      ticks: names ? range(1, design.readers + 1) : wholeTicks(design.readers, height / 24),
      ...(names && {tickFormat: (place: number) => names[place - 1]})
    },
    marks: [
      Plot.frame({fill: "currentColor", fillOpacity: 0.06}),
      Plot.text(panels, {fy: "index", text: "title", frameAnchor: "top-left", dy: -17, fontWeight: 600}),
      Plot.dot(panels, {
        fy: "index",
        frameAnchor: "middle",
        render: ([index], _scales, _values, frame, context) =>
          gridLayer(builderOf(context.document), panels[index].color, rows, columns, frame)
      })
    ]
  }));
  const h = builderOf(svg.ownerDocument);
  svg
    .querySelectorAll(".readings > g")
    .forEach((layer, i) => layer.append(...shades(h, panels[i].shares, columns, gapX)));
  return svg;
}

/**
 * The gap between two blocks, as a share of a block's size in pixels. Only large blocks have one, so that they can be
 * counted.
 */
function gapFor(size: number): number {
  return size >= 5 ? Number((Math.min(1.6, size / 5) / size).toFixed(2)) : 0;
}

/** An empty layer whose unit is one block. */
function gridLayer(h: Builder, color: string, rows: number, columns: number, frame: Plot.Dimensions): SVGElement {
  const {width, height, marginLeft, marginRight, marginTop, marginBottom} = frame;
  const dx = (width - marginLeft - marginRight) / columns;
  const dy = (height - marginTop - marginBottom) / rows;
  const transform = `translate(${marginLeft},${marginTop}) scale(${dx || 1},${dy || 1})`;
  const style = {stroke: color, "stroke-width": 1 - gapFor(dy), "shape-rendering": gapFor(dx) ? "auto" : "crispEdges"};
  return h("g", {class: "readings"}, h("g", {...style, transform}));
}

/** One path for each shade. Blocks with no gap join into runs. */
function shades(h: Builder, shares: Float32Array, columns: number, gap: number): SVGElement[] {
  const shadeAt = (row: number, column: number) => Math.ceil(shares[row * columns + column] * SHADES);
  const paths = range(SHADES + 1).map(() => "");
  for (let row = 0; row < shares.length / columns; row++) {
    for (let start = 0, end = 1; start < columns; start = end++) {
      const shade = shadeAt(row, start);
      while (!gap && end < columns && shadeAt(row, end) === shade) end++;
      if (shade) paths[shade] += `M${start},${row + 0.5}h${Math.round(100 * (end - start - gap)) / 100}`;
    }
  }
  return paths.flatMap((d, shade) => (d ? h("path", {d, opacity: shade / SHADES}) : []));
}

function wholeTicks(last: number, count: number): number[] {
  const round = ticks(1, last, Math.max(2, count)).filter(Number.isInteger);
  return round[0] - 1 > last / count / 2 ? [1, ...round] : round;
}

function clip(name: string): string {
  return name.length > NAME_LENGTH ? `${name.slice(0, 7)}…${name.slice(8 - NAME_LENGTH)}` : name;
}

/** The readers from top to bottom and the cases from left to right. */
interface Arrangement {
  readers: number[];
  cases: number[];
}

/** The busiest readers first, and cases with the same readers side by side, so that blocks show. */
export function arrangementOf(design: Design): Arrangement {
  const workload = readerCounts(design);
  const readers = range(design.readers).sort((a, b) => workload[b] - workload[a]);
  const row = placesOf(readers);
  // Each case gets a binary number whose leading digits say whether the busiest readers read it.
  const pattern = new Float64Array(design.cases);
  forEachReading(design, (j, k, i) => (pattern[k] += 2 ** -(2 * row[j] + i)));
  return {readers, cases: range(design.cases).sort((a, b) => pattern[b] - pattern[a])};
}

/**
 * The share of cells that are read in each of rows × columns blocks, row by row: one grid for each modality, and for
 * two modalities a third, of the cells read in both.
 */
export function readShares(design: Design, order: Arrangement, rows: number, columns: number): Float32Array[] {
  const rowOf = placesOf(order.readers).map((place) => Math.floor((place * rows) / design.readers));
  const columnOf = placesOf(order.cases).map((place) => Math.floor((place * columns) / design.cases));
  const grids = range(design.modalities === 2 ? 3 : 1).map(() => new Float32Array(rows * columns));
  const lastInFirst = new Int32Array(design.readers).fill(-1);
  forEachReading(design, (j, k, i) => {
    const block = rowOf[j] * columns + columnOf[k];
    grids[i][block]++;
    if (i === 0) lastInFirst[j] = k;
    else if (lastInFirst[j] === k) grids[2][block]++;
  });
  const [heights, widths] = [tally(rowOf, rows), tally(columnOf, columns)];
  return grids.map((grid) =>
    grid.map((n, block) => n / heights[Math.floor(block / columns)] / widths[block % columns])
  );
}

function placesOf(order: readonly number[]): Int32Array {
  const places = new Int32Array(order.length);
  order.forEach((item, place) => (places[item] = place));
  return places;
}

function tally(values: Int32Array, size: number): Int32Array {
  const counts = new Int32Array(size);
  for (const value of values) counts[value]++;
  return counts;
}
