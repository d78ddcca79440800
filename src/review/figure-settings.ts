import {InputError} from "../study/error.js";

/** How the figure for a journal is drawn. */
export interface FigureSettings {
  xLabel?: string;
  yLabel?: string;
  /** Of the scores. It follows each axis's title in brackets, but for a ratio's. */
  units?: string;
  /** Adds the table of the share of differences that the limits hold in each band of scores. */
  strip?: boolean;
  /** In millimetres. */
  width?: number;
}

/** In millimetres. Most journals' columns are about 85 wide, and their pages 170. */
export const FIGURE_WIDTH = {usual: 170, least: 80, most: 300} as const;
export const LONGEST_TITLE = 120;

export function checkFigureSettings({xLabel, yLabel, units, width = FIGURE_WIDTH.usual}: FigureSettings): void {
  const {least, most} = FIGURE_WIDTH;
  if (!(width >= least && width <= most))
    throw new InputError(`The figure's width must be from ${least} to ${most} mm.`);
  if ([xLabel, yLabel, units].some((text = "") => text.length > LONGEST_TITLE)) {
    throw new InputError(`An axis title or a unit may have at most ${LONGEST_TITLE} characters.`);
  }
}
