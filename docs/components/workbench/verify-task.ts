import {zipSync} from "fflate";
import {readInput} from "../../engine/input/read.js";
import {analysisOf} from "../../engine/review/analysis.js";
import type {SavedAnalysis} from "../../engine/review/saved.js";
import {verificationOf} from "../../engine/review/verify/files.js";
import type {Update} from "../runtime/messages.js";

export type VerifyRequest = Pick<SavedAnalysis, "files" | "settings">;

/** readings.csv and verify.R, as one zip file. */
export async function* zipVerification({files, settings}: VerifyRequest): AsyncGenerator<Update<Uint8Array>> {
  const input = await readInput(files, settings);
  const texts = verificationOf(input.rows, [{...analysisOf(input, {...settings, intervals: false}), settings}]);
  const entries = Object.entries(texts).map(([name, text]) => [name, new TextEncoder().encode(text)]);
  yield {done: 1, total: 1, result: zipSync(Object.fromEntries(entries))};
}
