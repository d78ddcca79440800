import * as Plot from "@observablehq/plot";
import type {Canvas} from "./canvas.js";

/** The latest used last. */
const kept = new Map<string, ReturnType<typeof Plot.plot>>();
const MOST = 40;

export interface Backdrop {
  svg: SVGSVGElement & Pick<Plot.Plot, "scale">;
  /** From a value to its pixel, to a tenth. */
  x(value: number): number;
  y(value: number): number;
}

/**
 * The part of a plot that holds still during a drag, to draw the rest on. Laying out axes takes a good part of a
 * frame, so a page keeps them and hands out copies. `key` must hold all that `options` depends on, but the width.
 */
export function backdrop(key: unknown[], {width, document}: Canvas, options: () => Plot.PlotOptions): Backdrop {
  const name = JSON.stringify([key, width]);
  const plot = (!document && kept.get(name)) || Plot.plot({...options(), width, document});
  if (!document) {
    kept.delete(name);
    kept.set(name, plot);
    if (kept.size > MOST) kept.delete(kept.keys().next().value!);
  }
  const scale = (axis: "x" | "y") => {
    const apply = plot.scale(axis)?.apply;
    return (value: number) => Math.round(10 * apply!(value)) / 10;
  };
  const svg = document ? plot : Object.assign(plot.cloneNode(true), {scale: plot.scale});
  return {svg: svg as Backdrop["svg"], x: scale("x"), y: scale("y")};
}
