import type {StudyFile} from "../input/files.js";
import {isSavedAnalysis} from "../input/own-files.js";
import {plural} from "../format/words.js";
import type {FigureSettings} from "../review/figure-settings.js";
import {flagsFor} from "../review/report/command.js";
import {openAnalysis, type SavedAnalysis} from "../review/saved.js";
import type {ReviewSettings} from "../review/settings.js";
import {tell} from "./terminal.js";

/** What to analyse. Each file has the path that it was read from. */
export interface Opened extends SavedAnalysis {
  files: readonly (StudyFile & {path: string})[];
}

/** These flags leave readings out. They add to the saved ones, since to replace those would bring readings back. */
const CUMULATIVE = ["excludeReaders", "skipRows", "missingValue"] as const;

const given = <T extends object>(options: T): T =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as T;

/** The files with the flags' settings; or, of a saved analysis, its own files and settings with the flags' on top. */
export function withSaved(files: Opened["files"], settings: ReviewSettings, figure: FigureSettings): Opened {
  const [{bytes, path}] = files;
  if (files.length > 1 || !isSavedAnalysis(bytes)) return {files, settings, figure};
  const saved = openAnalysis(bytes);
  const isChanged = flagsFor(settings).length > 0;
  // Intervals are on unless a flag turns them off, so only that counts as given.
  const inForce = {...saved.settings, ...given({...settings, intervals: settings.intervals ? undefined : false})};
  for (const key of CUMULATIVE) {
    if (saved.settings[key] && settings[key]) inForce[key] = [...new Set([...saved.settings[key], ...settings[key]])];
  }
  const name = saved.files.length > 1 ? plural(saved.files.length, "file") : saved.files[0].name;
  const flags = flagsFor(inForce).join(" ");
  tell("note", `This is a saved analysis of ${name}${flags && `, ${isChanged ? "now " : ""}with ${flags}`}.`);
  return {
    ...(!isChanged && saved),
    files: saved.files.map((file) => ({...file, path})),
    settings: inForce,
    figure: {...saved.figure, ...given(figure)}
  };
}
