/** The cluster of each case: a slide, a patient or a site. Cases go by their codes. */
export class ClusterColumn {
  private readonly codeOf = new Map<string, number>();
  private readonly clusterOf: number[] = [];
  private readonly firstRow: number[] = [];
  private conflict?: ClusterFault;

  constructor(private readonly nameRow: (index: number) => string) {}

  /** Notes one reading's cluster. An empty label gives none, which another row of the case may. */
  add(kase: number, caseID: string, label: string, index: number): void {
    const {codeOf, clusterOf, firstRow} = this;
    if (kase === clusterOf.length) [clusterOf[kase], firstRow[kase]] = [-1, index];
    if (label === "") return;
    const code = codeOf.get(label) ?? codeOf.set(label, codeOf.size).get(label)!;
    if (clusterOf[kase] < 0) [clusterOf[kase], firstRow[kase]] = [code, index];
    if (clusterOf[kase] === code) return;
    this.conflict ??= {
      finding:
        `Case “${caseID}” lies in two clusters: “${[...codeOf.keys()][clusterOf[kase]]}” in ` +
        `${this.nameRow(firstRow[kase])}, and “${label}” in ${this.nameRow(index)}.`,
      advice: "If case numbers start again in each cluster, name the case by both columns. Otherwise, correct the row.",
      settings: ["case"]
    };
  }

  /** The clusters by the cases' codes, or why they cannot be used. Neither, if no row named a cluster. */
  finish(): {clusterOf?: readonly number[]; fault?: ClusterFault} {
    if (this.codeOf.size === 0) return {};
    if (this.conflict) return {fault: this.conflict};
    const lacking = this.clusterOf.indexOf(-1);
    if (lacking < 0) return {clusterOf: this.clusterOf};
    const finding = `The case in ${this.nameRow(this.firstRow[lacking])} has no cluster, though others have.`;
    return {fault: {finding, advice: "Give a cluster to every case."}};
  }
}

interface ClusterFault {
  finding: string;
  advice: string;
  settings?: string[];
}
