import {InvalidArgumentError, type Command} from "commander";
import {FIGURE_WIDTH, LONGEST_TITLE, type FigureSettings} from "../review/figure-settings.js";
import {numberWhere} from "./arguments.js";

/** The paths to write to, and how to draw the figure. */
export interface KeepFlags {
  verify?: string;
  save?: string;
  plot?: string;
  xLabel?: string;
  yLabel?: string;
  units?: string;
  plotStrip?: boolean;
  plotWidth?: number;
}

export type KeepOutput = Pick<KeepFlags, "verify" | "save" | "plot"> & {figure: FigureSettings};

function svgPath(path: string): string {
  if (/\.(png|pdf|jpe?g|tiff?|eps)$/i.test(path)) {
    throw new InvalidArgumentError(
      "The figure is written as SVG, so end its name in .svg. The workbench saves a PNG too."
    );
  }
  return path;
}

function title(text: string): string {
  if (text.length > LONGEST_TITLE) throw new InvalidArgumentError(`Give at most ${LONGEST_TITLE} characters.`);
  return text;
}

export function addKeepOptions(command: Command): Command {
  const {usual, least, most} = FIGURE_WIDTH;
  const width = numberWhere((mm) => mm >= least && mm <= most, `millimetres, from ${least} to ${most}`);
  return command
    .option("--verify <folder>", "also write the readings, and an R script that confirms the limits")
    .option(
      "--save <file.mrmc-loa>",
      "also save the data and the settings as one file, which analyze and the workbench open"
    )
    .optionsGroup("A figure for a journal:")
    .option("--plot <file.svg>", "write the leading answer's Bland–Altman plot", svgPath)
    .option("--x-label <text>", "the title of its x axis", title)
    .option("--y-label <text>", "the title of its y axis", title)
    .option("--units <text>", "the units of the scores, for both titles", title)
    .option("--plot-strip", "add the share of differences within the limits, by score")
    .option("--plot-width <mm>", `its width (default: ${usual})`, width);
}

/** Parts these flags from the others. */
export function splitKeepFlags<Flags extends KeepFlags>(flags: Flags): [KeepOutput, Omit<Flags, keyof KeepFlags>] {
  const {verify, save, plot, xLabel, yLabel, units, plotStrip: strip, plotWidth: width, ...rest} = flags;
  return [{verify, save, plot, figure: {xLabel, yLabel, units, strip, width}}, rest];
}
