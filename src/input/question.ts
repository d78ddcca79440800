import {InputError} from "../study/error.js";
import {inputFlags} from "./flags.js";
import {listed, ROLES, ROW_ORDER, NO_COLUMN, type InputOptions, type Role} from "./options.js";

/** One way to read a sheet. */
export interface ReadingChoice {
  /** What it takes the sheet to mean. */
  label: string;
  /** Add these to the options, and read the file again. */
  options: InputOptions;
  /** The same, for the command. */
  flags: string;
  /** The part that each column would play, by the column's name, as far as that is known yet. */
  roles: [column: string, role: Role][];
}

/** A choice as the search puts it. `roles` has those that its options do not spell out. */
export type Offer = Pick<ReadingChoice, "label" | "options"> & {roles?: ReadingChoice["roles"]};

function choiceOf({label, options, roles = []}: Offer): ReadingChoice {
  const given = ROLES.flatMap((role) =>
    listed((role === "score" && options.wide) || options[role])
      .filter((name) => name !== ROW_ORDER && name !== NO_COLUMN)
      .map((name): [string, Role] => [name, role])
  );
  return {label, options, flags: inputFlags(options).join(" "), roles: [...new Map([...roles, ...given])]};
}

/** The way out of a question whose choices are all wrong. */
export interface Otherwise {
  text: string;
  /** The options to set. With none, the file itself has to change. */
  settings: (keyof InputOptions)[];
}

const BY_HAND: Otherwise = {
  text: "If none of these is right, give each column its role yourself.",
  settings: ["reader", "case", "modality", "replicate", "measure", "score", "wide", "layout"]
};

/** The sheet can be read in more than one way, and only its author knows which is meant. */
export class InputQuestion extends InputError {
  readonly choices: ReadingChoice[];

  constructor(
    readonly question: string,
    choices: Offer[],
    readonly otherwise: Otherwise = BY_HAND
  ) {
    super([question, ...choices.map(({label}, i) => `  ${i + 1}. ${label}`), otherwise.text].join("\n"));
    this.choices = choices.map(choiceOf);
  }
}

/** The file holds printed results, and no readings. They can be checked, but not analysed. */
export class PrintedResults extends InputError {}
