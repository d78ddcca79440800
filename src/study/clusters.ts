import {InputError} from "./error.js";

/** The cluster of each case: a slide, a patient or a site. Cases go by their codes. */
export class ClusterColumn {
  private readonly codeOf = new Map<string, number>();
  private readonly clusterOf: number[] = [];
  private readonly firstRow: number[] = [];

  constructor(private readonly nameRow: (index: number) => string) {}

  /** Notes one reading's cluster. An empty label gives none, which another row of the case may. */
  add(kase: number, caseID: string, label: string, index: number): void {
    const {codeOf, clusterOf, firstRow} = this;
    if (kase === clusterOf.length) [clusterOf[kase], firstRow[kase]] = [-1, index];
    if (label === "") return;
    const code = codeOf.get(label) ?? codeOf.set(label, codeOf.size).get(label)!;
    if (clusterOf[kase] < 0) [clusterOf[kase], firstRow[kase]] = [code, index];
    if (clusterOf[kase] === code) return;
    throw new InputError(
      `Case “${caseID}” lies in two clusters: “${[...codeOf.keys()][clusterOf[kase]]}” in ${this.nameRow(firstRow[kase])}, ` +
        `and “${label}” in ${this.nameRow(index)}. If case numbers start again in each cluster, name the case by both ` +
        `columns (--case COLUMN --case COLUMN); else correct the row, or use --cluster none.`
    );
  }

  /** By the cases' codes; undefined if no row named a cluster. */
  finish(): readonly number[] | undefined {
    if (this.codeOf.size === 0) return;
    const lacking = this.clusterOf.indexOf(-1);
    if (lacking < 0) return this.clusterOf;
    throw new InputError(
      `The case in ${this.nameRow(this.firstRow[lacking])} has no cluster, though others have. Give one to every case, ` +
        `or use --cluster none.`
    );
  }
}
