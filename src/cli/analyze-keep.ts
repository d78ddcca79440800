/** What `analyze` writes for others to confirm, reopen or publish. Only the flags that need this load it. */
import {mkdir, writeFile} from "node:fs/promises";
import {join} from "node:path";
import {quote} from "../format/words.js";
import type {Input} from "../input/readings.js";
import {saveAnalysis} from "../review/saved.js";
import {verificationOf} from "../review/verify/files.js";
import {InputError} from "../study/error.js";
import type {KeepOutput} from "./analyze-keep-flags.js";
import type {AnalysisRun} from "./analyze-types.js";
import type {Opened} from "./analyze-saved.js";
import {fileError, isSameFile} from "./input.js";
import {tell} from "./terminal.js";

interface Run extends Opened {
  input: Input;
  runs: readonly AnalysisRun[];
}

async function write(to: string, text: string, {files}: Run): Promise<void> {
  if ((await Promise.all(files.map(({path}) => isSameFile(to, path)))).includes(true)) {
    throw new InputError(`That would replace the study itself, ${to}. Choose another name or folder.`);
  }
  await writeFile(to, text).catch((error) => Promise.reject(fileError("write", to, error)));
}

async function writeVerification(folder: string, run: Run): Promise<void> {
  await mkdir(folder, {recursive: true}).catch((error) =>
    Promise.reject(
      error.code === "EEXIST" ? new InputError(`${folder} is a file, not a folder.`) : fileError("write", folder, error)
    )
  );
  for (const [name, text] of Object.entries(verificationOf(run.input.rows, run.runs))) {
    await write(join(folder, name), text, run);
  }
  tell("note", `Wrote readings.csv and verify.R to ${folder}. To confirm the limits, run "Rscript verify.R" there.`);
}

async function writePlot(to: string, run: Run): Promise<void> {
  const {leadingFigure} = await import("./analyze-plot.js");
  const [first, second] = run.runs;
  const figure = await leadingFigure(run, run.input, first);
  if (!figure) return tell("warning", `No comparison has limits to draw, so ${to} was not written.`);
  await write(to, figure.svg, run);
  const subgroup = second ? ` It is of ${quote(first.settings.subgroup!)}; --subgroup chooses another.` : "";
  tell("note", `Wrote ${to}: ${figure.name}.${subgroup}`);
}

export async function keep({verify, save, plot}: KeepOutput, run: Run): Promise<void> {
  if (verify !== undefined) await writeVerification(verify, run);
  if (plot !== undefined) await writePlot(plot, run);
  if (save !== undefined) await write(save, saveAnalysis({...run, limits: run.runs[0].report.answers}), run);
}
