import type {Layer} from "./layer.js";

/** On a screen, points within one square of this many pixels are drawn as one dot. */
const SCREEN_CELL = 2;

/** In print the grid is finer than the eye can see, unless there are so many points that the file would be huge. */
const printCell = (points: number): number => (points <= 50_000 ? 0.25 : 1);

/** Dots for 1, 2–3, 4–7, … points. */
const CLASSES = 8;

/**
 * A layer for any number of points. The more points fall on one spot, the larger and darker its dot, and dots of one
 * size share a path, so the size of the SVG depends on the plot's area and not on the data.
 */
export function pointCloud(xs: ArrayLike<number>, ys: ArrayLike<number>, forPrint: boolean = false): Layer {
  const side = forPrint ? printCell(xs.length) : SCREEN_CELL;
  return (h, {x, y, right, bottom}) => {
    const columns = Math.ceil(right / side) + 1;
    const counts = new Uint32Array(columns * (Math.ceil(bottom / side) + 1));
    // Both scales are linear, and calling them for each point would take most of the time.
    const [toColumn, toRow] = [inCells(x, side, xs[0]), inCells(y, side, ys[0])];
    for (let n = 0; n < xs.length; n++) counts[toRow(ys[n]) * columns + toColumn(xs[n])]++;

    // Some drawing programs leave out a line of no length.
    const stub = forPrint ? "h.01" : "h0";
    const paths = Array.from({length: CLASSES}, () => "");
    for (let cell = 0; cell < counts.length; cell++) {
      if (counts[cell] === 0) continue;
      const size = Math.min(CLASSES - 1, Math.floor(Math.log2(counts[cell])));
      paths[size] += `M${(cell % columns) * side},${Math.floor(cell / columns) * side}${stub}`;
    }
    const isSparse = xs.length <= 300;
    const [diameter, opacity] = isSparse ? [6, 0.55] : [3, 0.3];
    const dots = paths.flatMap((d, size) =>
      d
        ? h("path", {
            d,
            "stroke-width": diameter + 0.7 * size,
            "stroke-opacity": Math.min(0.9, opacity + 0.06 * size).toFixed(2)
          })
        : []
    );
    const style = {
      class: "points",
      stroke: forPrint ? "#444" : "currentColor",
      "stroke-linecap": "round",
      fill: "none"
    };
    return h("g", style, dots);
  };
}

function inCells(scale: (value: number) => number, side: number, origin = 0): (value: number) => number {
  const step = Math.abs(origin) || 1;
  const start = scale(origin) / side;
  const slope = (scale(origin + step) / side - start) / step;
  return (value) => Math.round(start + slope * (value - origin));
}
