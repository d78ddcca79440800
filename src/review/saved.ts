/** A saved analysis: the study's files as they were, and everything that was set. The format is in docs/reference/keeping.md. */
import {checkOptions} from "../agreement/options.js";
import type {Report} from "../agreement/report.js";
import {isAbout, type ComparisonId} from "../agreement/comparison-id.js";
import {quote} from "../format/words.js";
import type {StudyFile} from "../input/files.js";
import {INPUT_LIMITS, megabytes} from "../input/limits.js";
import {isSavedAnalysis, SAVED_FORMAT} from "../input/own-files.js";
import {crc32} from "../math/crc32.js";
import type {Interval} from "../math/interval.js";
import {sum} from "../math/vectors.js";
import {InputError} from "../study/error.js";
import {VERSION} from "../version.js";
import {claimOf} from "./claimed.js";
import {checkFigureSettings, type FigureSettings} from "./figure-settings.js";
import type {Shown} from "./pairs.js";
import {SETTING_KEYS} from "./report/command.js";
import type {ReviewSettings} from "./settings.js";

/** Raise this when an older release could not open what is saved, and keep opening every earlier version. */
const SAVED_VERSION = 1;

export const SAVED_ENDING = ".mrmc-loa";

export interface SavedAnalysis {
  files: readonly StudyFile[];
  /** The options of `readStudy` and of `analyze`, and the claim. */
  settings: ReviewSettings;
  /** The comparison that was on show. */
  shown?: Shown;
  figure?: FigureSettings;
  /** Each answer's limits when it was saved, so that a later release can say if it gives others. */
  limits?: (ComparisonId & {limits: Interval | null})[];
}

const checksumOf = (content: unknown): string =>
  crc32(new TextEncoder().encode(JSON.stringify(content)))
    .toString(16)
    .padStart(8, "0");

function toBase64(bytes: Uint8Array): string {
  const chunks: string[] = [];
  for (let n = 0; n < bytes.length; n += 8192) chunks.push(String.fromCharCode(...bytes.subarray(n, n + 8192)));
  return btoa(chunks.join(""));
}

function fromBase64(text: string): Uint8Array {
  const binary = atob(text);
  return new Uint8Array(binary.length).map((_, n) => binary.charCodeAt(n));
}

/**
 * An analysis as the text of one file, which holds the study's data. The workbench and `mrmc-loa analyze` open it.
 *
 * @example
 * writeFileSync("study.mrmc-loa", saveAnalysis({files: [{name: "study.csv", bytes}], settings: {margin: [10]}}));
 */
export function saveAnalysis({files, settings, shown, figure, limits}: SavedAnalysis): string {
  // Base64 takes four characters for three bytes, and what is saved must not be too large to open.
  const most = 0.7 * INPUT_LIMITS.fileBytes;
  if (sum(files.map(({bytes}) => bytes.length)) > most) {
    throw new InputError(
      `A study of over ${megabytes(most)} is too large to save. Keep its file and the report instead.`
    );
  }
  const topicOf = ({comparison, modalities}: ComparisonId): ComparisonId => ({comparison, modalities});
  const {margin} = settings;
  const all = {...settings, margin: margin === undefined ? undefined : [margin].flat()};
  const analysis = {
    settings: Object.fromEntries(SETTING_KEYS.map((key) => [key, all[key]])),
    shown: shown && {...topicOf(shown), pairIn: shown.pairIn},
    figure,
    limits: limits?.map((answer) => ({...topicOf(answer), limits: answer.limits})),
    files: files.map(({name, bytes}) => ({name, base64: toBase64(bytes)}))
  };
  const head = {format: SAVED_FORMAT, version: SAVED_VERSION, software: `mrmc-loa ${VERSION}`};
  return `${JSON.stringify({...head, checksum: checksumOf(analysis), analysis}, null, 2)}\n`;
}

const DAMAGED =
  "This saved analysis is damaged: it was cut short or changed after it was saved. Open another copy, or the study's own file.";
const NEWER = "It was saved by a newer release of mrmc-loa. Open it with that release, or a later one.";

/**
 * What `saveAnalysis` saved. Throws an `InputError` if the file is damaged, or needs a newer release.
 *
 * @example
 * const {files, settings} = openAnalysis(readFileSync("study.mrmc-loa"));
 * const {rows} = await readStudy(files, settings);
 */
export function openAnalysis(file: Uint8Array | string): SavedAnalysis {
  const bytes = typeof file === "string" ? new TextEncoder().encode(file) : file;
  if (!isSavedAnalysis(bytes)) throw new InputError("This file is not a saved analysis.");
  try {
    const {version, checksum, analysis} = JSON.parse(new TextDecoder().decode(bytes));
    if (Number.isInteger(version) && version > SAVED_VERSION) {
      throw new InputError(`This saved analysis has format ${version}. ${NEWER}`);
    }
    if (version !== SAVED_VERSION || checksum !== checksumOf(analysis)) throw new InputError(DAMAGED);
    const {files, settings, shown, figure, limits} = analysis;
    // To pass over a setting would be to show another analysis than the one that was saved.
    const unknown = Object.keys(settings).find((key) => !(SETTING_KEYS as string[]).includes(key));
    if (unknown !== undefined) throw new InputError(`This saved analysis has the setting ${quote(unknown)}. ${NEWER}`);
    checkOptions(settings);
    claimOf(settings);
    checkFigureSettings(figure ?? {});
    if (files.length === 0) throw new InputError(DAMAGED);
    const opened = files.map(({name, base64}: Record<string, string>) => ({
      name: String(name),
      bytes: fromBase64(base64)
    }));
    return {files: opened, settings, shown, figure, limits};
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(DAMAGED, {cause: error});
  }
}

/** REML stops within about this share of the limits' width. */
const SAME = 1e-4;

/** A warning, if the saved settings now give other limits than they did. */
export function changeSinceSaved({limits = []}: SavedAnalysis, {answers = []}: Report): string | undefined {
  const isSame = limits.every((then) => {
    const [before, now] = [then.limits, answers.find((answer) => isAbout(answer, then))?.limits];
    if (!before || !now) return !before && !now;
    return before.every((limit, side) => Math.abs(limit - now[side]) <= SAME * (before[1] - before[0]));
  });
  if (isSame) return;
  return "These limits differ from those that were saved, since this release of mrmc-loa reads or analyses the study differently. Compare them with any report that was made then.";
}
