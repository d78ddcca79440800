import {InputError, InputQuestion, readStudy} from "../../src/index.js";
import {fingerprint} from "./random-sheets.js";

/**
 * "right", "misread", "refused", or "asked" if the right reading is among the choices of at most three questions.
 * A sheet with no study has no `readings`, and anything but rows is right for it.
 */
export async function outcomeOf({files, readings}, options = {}, depth = 0) {
  try {
    const {rows} = await readStudy(files, options);
    return readings && fingerprint(rows) === fingerprint(readings) ? "right" : "misread";
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (!readings) return "right";
    if (!(error instanceof InputQuestion) || depth > 2) return "refused";
    for (const choice of error.choices) {
      const next = await outcomeOf({files, readings}, {...options, ...choice.options}, depth + 1);
      if (next === "right" || next === "asked") return "asked";
    }
    return "refused";
  }
}
