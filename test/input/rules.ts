import {InputError, readStudy} from "../../src/index.js";
import {DOUBTS} from "../../src/input/infer/doubts.js";
import {KEY_RULES} from "../../src/input/infer/keys.js";
import {NOT_SCORES} from "../../src/input/infer/not-scores.js";
import {COUNT_RULES, NAME_RULES, SHAPE_RULES} from "../../src/input/infer/role-rules.js";
import {FAMILY_RULES} from "../../src/input/infer/family.js";
import {VERSION_RULES} from "../../src/input/infer/versions.js";
import {ASKED, GIVEN, READ} from "./examples.js";
import {randomKind} from "./random-kinds.js";
import {fingerprint, randomSheet} from "./random-sheets.js";

export const TABLES = [
  NOT_SCORES,
  FAMILY_RULES,
  KEY_RULES,
  NAME_RULES,
  COUNT_RULES,
  SHAPE_RULES,
  DOUBTS,
  VERSION_RULES
];

/** What becomes of a sheet: "right", "asked", "refused" or "misread". It is one of the examples, or a random one, such as "layout 7" or "kind 7". */
export async function fateOf(name) {
  const [, generator, seed] = /^(layout|kind) (\d+)$/.exec(name) ?? [];
  const {
    files,
    readings,
    flags = []
  } = generator
    ? (generator === "layout" ? randomSheet : randomKind)(+seed)
    : name in READ
      ? {files: READ[name][1], readings: READ[name][0]}
      : {files: ASKED[name][0], flags: ASKED[name].slice(1)};
  try {
    const {rows} = await readStudy(files, GIVEN[name]);
    return readings && fingerprint(rows) === fingerprint(readings) ? "right" : "misread";
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const offered = error.choices?.map((choice, i) => `${i + 1}. ${choice.flags}`).join("\n");
    return offered && flags.every((flag) => offered.includes(flag)) ? "asked" : "refused";
  }
}

/** The same, with one rule taken out of its table. */
export async function fateWithout(table, rule, name) {
  const place = table.indexOf(rule);
  table.splice(place, 1);
  return fateOf(name).finally(() => table.splice(place, 0, rule));
}
