import {pairStudyOf} from "../../engine/agreement/answers/reader-pairs.js";
import {checkFileSize} from "../../engine/input/limits.js";
import {readInput} from "../../engine/input/read.js";
import {describeSkipped} from "../../engine/input/skipped.js";
import {pilotFrom, type Pilot} from "../../engine/planning/pilot.js";
import {levelsOf, select} from "../../engine/review/selection.js";
import type {ReviewSettings} from "../../engine/review/settings.js";
import {demandOneSubgroup} from "../../engine/review/subgroups.js";
import {worded} from "../../engine/study/message.js";
import type {Update} from "../runtime/messages.js";

export interface PilotRequest {
  files: File[];
  /** How to read them. The modalities are by default the first two. */
  settings: ReviewSettings;
  /** Two readers of the one modality, to be taken as two methods. */
  readers?: string[];
}

export interface PilotReply {
  /** All that the file has, and those that were used. */
  modalities: string[];
  used: readonly string[];
  notes: string[];
  pilot?: Pilot;
  error?: string;
}

export async function* readPilot({files, settings, readers}: PilotRequest): AsyncGenerator<Update<PilotReply>> {
  const reply: PilotReply = {modalities: [], used: [], notes: []};
  try {
    checkFileSize(files.reduce((total, {size}) => total + size, 0));
    const loaded = files.map(async (file) => ({name: file.name, bytes: new Uint8Array(await file.arrayBuffer())}));
    const input = await readInput(await Promise.all(loaded), settings);
    demandOneSubgroup(input.rows, settings);
    reply.notes = [
      ...[input.guess ?? [], input.notes].flat().map((note) => worded(note).message),
      ...describeSkipped(input),
      ...input.warnings.map(({message}) => message)
    ];
    reply.modalities = [...levelsOf(input.rows, "modalityID").keys()].filter((name) => name !== input.reference);
    reply.used = settings.modalities ?? reply.modalities.slice(0, 2);
    const {study} = select(input, {...settings, modalities: reply.used});
    reply.pilot = pilotFrom(readers ? pairStudyOf(study, reply.used[0], readers) : study);
  } catch (error) {
    reply.error = (error as Error).message;
  }
  yield {done: 1, total: 1, result: reply};
}
