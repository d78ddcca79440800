import {InputError} from "./error.js";

/** A reference standard or an algorithm: one value for each case, and no reader. */
export class ReferenceColumn {
  /** By case ID: the value, and the index of the first row that gave it. */
  readonly found = new Map<string, {value: number; index: number}>();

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
          `case. Correct one of them; or, if it scored each modality, analyse one at a time (--modalities).`
      );
    }
  }
}
