import {checkFileSize} from "../../engine/input/limits.js";
import {readInput} from "../../engine/input/read.js";
import {describeSkipped} from "../../engine/input/skipped.js";
import {pilotFrom, type Pilot} from "../../engine/planning/pilot.js";
import {levelsOf, select} from "../../engine/review/selection.js";
import {worded} from "../../engine/study/message.js";
import type {Update} from "../runtime/messages.js";

export interface PilotRequest {
  file: File;
  /** Default: the first two. */
  pair?: string[];
}

export interface PilotReply {
  /** All that the file has, and the two that were used. */
  modalities: string[];
  pair: string[];
  notes: string[];
  pilot?: Pilot;
  error?: string;
}

export async function* readPilot({file, pair}: PilotRequest): AsyncGenerator<Update<PilotReply>> {
  const reply: PilotReply = {modalities: [], pair: [], notes: []};
  try {
    checkFileSize(file.size);
    const input = await readInput(new Uint8Array(await file.arrayBuffer()));
    reply.notes = [
      ...input.notes.map((note) => worded(note).message),
      ...describeSkipped(input),
      ...input.warnings.map(({message}) => message)
    ];
    reply.modalities = [...levelsOf(input.rows, "modalityID").keys()];
    reply.pair = pair ?? reply.modalities.slice(0, 2);
    reply.pilot = pilotFrom(select(input, {modalities: reply.pair}).study);
  } catch (error) {
    reply.error = (error as Error).message;
  }
  yield {done: 1, total: 1, result: reply};
}
