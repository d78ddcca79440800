import {listed, type InputOptions} from "./options.js";

/** One word for a POSIX shell, whatever it holds. */
export function shellWord(text: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** Its type demands a flag for every option, so that the command can repeat whatever the page does. */
const FLAGS: Record<keyof InputOptions, string> = {
  sheet: "--sheet",
  encoding: "--encoding",
  headerRow: "--header-row",
  layout: "--layout",
  reader: "--reader",
  case: "--case",
  modality: "--modality",
  score: "--score",
  replicate: "--replicate",
  measure: "--measure",
  item: "--item",
  differences: "--differences",
  cluster: "--cluster",
  reference: "--reference",
  by: "--by",
  wide: "--wide",
  decimal: "--decimal",
  missingValue: "--missing-value",
  skipRows: "--skip-rows",
  keepRows: "--keep-rows",
  ask: "--ask"
};

export const INPUT_KEYS = Object.keys(FLAGS) as (keyof InputOptions)[];

/** The command's flags for these options, ready for a shell. */
export function inputFlags(options: InputOptions): string[] {
  return INPUT_KEYS.flatMap((key) => {
    const value = options[key];
    if (typeof value === "boolean") return value ? [FLAGS[key]] : [];
    const values = typeof value === "number" ? [String(value)] : listed(value);
    const isList = (key === "skipRows" || key === "keepRows") && values.length > 0;
    const words = isList ? [values.map((each) => each.replace(/[\\,]/g, "\\$&")).join(",")] : values;
    return words.map((word) => `${FLAGS[key]} ${shellWord(word)}`);
  });
}
