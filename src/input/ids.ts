import {quote} from "../format/words.js";
import {InputError, type Warning} from "../study/error.js";
import type {IdRole} from "./options.js";
import {textOf, UNCALCULATED, type Cell} from "./table.js";

/** Cleans the IDs of one role. Each spelling is cleaned once, and its readings share one string. */
export class IdReader {
  private readonly cleaned = new Map<Cell | undefined, string>();
  /** The first row of each ID. */
  private readonly rows = new Map<string, number>();

  constructor(private readonly role: IdRole) {}

  /** The ID as text, without outer spaces or invisible marks. Empty if the cell is. */
  read(cell: Cell | undefined, row: number): string {
    let id = this.cleaned.get(cell);
    if (id !== undefined) return id;
    if (typeof cell === "number" && Math.abs(cell) > Number.MAX_SAFE_INTEGER) {
      throw new InputError(`Row ${row}: the ${this.role} ${cell} is too long for a number to keep. Store it as text.`);
    }
    if (cell === UNCALCULATED) {
      throw new InputError(
        `Row ${row}: the ${this.role} is a formula with no saved result. Open the workbook and save it.`
      );
    }
    id = textOf(cell)
      .replace(/[\u200b\u200e\u200f\ufeff]/g, "")
      .replaceAll("\u00a0", " ")
      .trim()
      .normalize("NFC");
    this.cleaned.set(cell, id);
    if (!this.rows.has(id)) this.rows.set(id, row);
    return id;
  }

  /** IDs that are kept as they are, but may be slips. */
  warnings(): Warning[] {
    const firstSpelling = new Map<string, string>();
    const twins: string[] = [];
    const place = (id: string) => `${quote(id)} (row ${this.rows.get(id)})`;
    for (const id of this.rows.keys()) {
      const folded = id.toLowerCase().replace(/\s+/g, "");
      const first = firstSpelling.get(folded);
      if (first === undefined) firstSpelling.set(folded, id);
      else twins.push(`${place(first)} and ${place(id)}`);
    }
    const warnings: Warning[] = [];
    if (twins.length > 0) {
      const more = twins.length > 5 ? `; and ${twins.length - 5} more` : "";
      warnings.push({
        code: "id-letter-case",
        message:
          `Some ${this.role} IDs differ only by letter case or spacing: ${twins.slice(0, 5).join("; ")}${more}. ` +
          "They are kept apart. If they are the same, spell them alike in the file."
      });
    }
    for (const id of ["NA", "N/A", "#N/A", "NULL"].filter((mark) => this.rows.has(mark))) {
      warnings.push({
        code: "id-looks-missing",
        message: `The ${this.role} ${place(id)} is taken as a name. If it means "unknown", correct or remove its rows.`
      });
    }
    return warnings;
  }
}
