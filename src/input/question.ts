import {InputError} from "../study/error.js";
import {inputFlags} from "./flags.js";
import type {InputOptions, Role} from "./options.js";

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

/** The sheet can be read in more than one way, and only its author knows which is meant. */
export class InputQuestion extends InputError {
  readonly choices: ReadingChoice[];

  constructor(
    readonly question: string,
    choices: Omit<ReadingChoice, "flags">[]
  ) {
    super([question, ...choices.map(({label}, i) => `  ${i + 1}. ${label}`)].join("\n"));
    this.choices = choices.map((choice) => ({...choice, flags: inputFlags(choice.options).join(" ")}));
  }
}
