import * as Plot from "@observablehq/plot";
import {Recent} from "../math/recent.js";
import type {Canvas} from "./canvas.js";

const kept = new Recent<ReturnType<typeof Plot.plot>>(40);

export interface Backdrop {
  svg: SVGSVGElement & Pick<Plot.Plot, "scale">;
  /** From a value to its pixel, to a tenth. */
  x(value: number): number;
  y(value: number): number;
}

/**
 * A plot's axes and fixed marks, on which the caller draws the rest. Plot is slow to lay out axes, so in a browser the
 * result is cached under `key` and the width, and each call gets a copy. `key` must therefore list every value that
 * `options` depends on, apart from the width.
 */
export function backdrop(key: unknown[], {width, document}: Canvas, options: () => Plot.PlotOptions): Backdrop {
  const draw = () => Plot.plot({...options(), width, document});
  const plot = document ? draw() : kept.of(JSON.stringify([key, width]), draw);
  const scale = (axis: "x" | "y") => {
    const apply = plot.scale(axis)?.apply;
    return (value: number) => Math.round(10 * apply!(value)) / 10;
  };
  const svg = document ? plot : Object.assign(plot.cloneNode(true), {scale: plot.scale});
  return {svg: svg as Backdrop["svg"], x: scale("x"), y: scale("y")};
}
