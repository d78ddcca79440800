import {quoteAll} from "../format/words.js";
import {InputError} from "./error.js";

/** A reference standard or an algorithm: one value for each case, and no reader. */
export class ReferenceColumn {
  /** By case ID: the value, and the index of the first row that gave it. */
  readonly found = new Map<string, {value: number; index: number}>();

  private readonly elsewhere: Parameters<ReferenceColumn["add"]>[] = [];

  constructor(
    readonly name: string,
    private readonly nameRow: (index: number) => string
  ) {}

  add(caseID: string, value: number | null, index: number): void {
    if (value === null) return;
    const earlier = this.found.get(caseID);
    if (!earlier) this.found.set(caseID, {value, index});
    else if (earlier.value !== value) {
      throw new InputError(
        `The reference “${this.name}” has two values for case “${caseID}”: ${earlier.value} in ` +
          `${this.nameRow(earlier.index)}, and ${value} in ${this.nameRow(index)}. A reference has one value for each ` +
          `case. Correct one of them; or, if it scored each modality, analyse one modality at a time.`,
        {settings: ["modalities"]}
      );
    }
  }

  /** A value in a modality that was not chosen. A reference may score each modality differently, so it counts only if there are no others. */
  addElsewhere(caseID: string, value: number | null, index: number): void {
    this.elsewhere.push([caseID, value, index]);
  }

  /** Throws an InputError, with the study's names of each kind, if no row gave a value. */
  finish(choices: Record<string, readonly string[]>): void {
    if (this.found.size === 0) for (const entry of this.elsewhere) this.add(...entry);
    if (this.found.size > 0) return;
    const lists = Object.entries(choices).flatMap(([kind, names]) =>
      names.length > 0 ? `the ${kind} are ${quoteAll(names)}` : []
    );
    throw new InputError(
      `No modality, reader or column “${this.name}” has values for a reference: ${lists.join("; ")}.`
    );
  }
}
