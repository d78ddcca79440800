/** Columns that hold cases, as a slide holds its regions or a patient lesions. */
import {formatCount} from "../../format/numbers.js";
import {quote} from "../../format/words.js";
import type {Message} from "../../study/message.js";
import {labelShare, means} from "../names/meaning.js";
import {NO_COLUMN} from "../options.js";
import type {SheetColumn} from "../shape/column.js";
import {jointly, liesIn, type Partition} from "../shape/partition.js";
import {isNamedLikeCase} from "./keys.js";
import {repeatsLikeId} from "./patterns.js";
import type {ScoreCells} from "./score-cells.js";

/** Two of anything are more likely a sex or an arm. */
const FEWEST = 3;

/** Whether each case's ID starts with its holder's, as "p1_2" does. */
function isPrefixOf(holder: SheetColumn, kase: SheetColumn | undefined, {row}: ScoreCells): boolean {
  const starts = (i: number) =>
    kase!.textAt(i).length > holder.textAt(i).length && kase!.textAt(i).startsWith(holder.textAt(i));
  return kase !== undefined && !holder.isNumeric && row.subarray(0, 500).every(starts);
}

/** The column to use, if one is clear. `notes` receives it, and any other that could be meant. */
export function clusterColumn(
  cases: Partition,
  kase: SheetColumn | undefined,
  spare: SheetColumn[],
  scores: ScoreCells,
  notes: Message[]
): SheetColumn | undefined {
  const [clear, possible, faulty]: SheetColumn[][] = [[], [], []];
  for (const column of spare) {
    const isHolder = isNamedLikeCase(column);
    if (column.cells.length > (isHolder ? 2 : 1.2) * cases.size + 2 || column.isEmpty || column.hasFractions) continue;
    if (means(column.written, "covariate", "reference", "score", "reader", "modality", "condition") && !isHolder)
      continue;
    const groups = scores.by(column);
    if (groups.size < 2 || groups.size >= cases.size) continue;
    if (!liesIn(cases, groups) || groups.labels.includes("")) {
      if (isHolder && jointly([cases, groups]).size < 1.2 * cases.size) faulty.push(column);
      continue;
    }
    const isSure = isHolder || labelShare(groups.labels, "holder") > 0.7 || isPrefixOf(column, kase, scores);
    if (
      isSure &&
      groups.size >= FEWEST &&
      !means(column.written, "modality") &&
      !/type|group|class|kind/i.test(column.written)
    )
      clear.push(column);
    else if (
      isSure ||
      (groups.size >= FEWEST && groups.size <= cases.size / (column.isNumeric && !repeatsLikeId(column) ? 3 : 1.5))
    )
      possible.push(column);
  }
  const [used, ...others] = clear.sort((a, b) => scores.by(b).size - scores.by(a).size);
  const holds = (column: SheetColumn) =>
    `The ${formatCount(cases.size)} cases lie in ${formatCount(scores.by(column).size)} groups of ${quote(column.name)}`;
  if (used)
    notes.push({
      code: "cluster-taken",
      finding: `${quote(used.name)} is taken as the cases' cluster.`,
      remedy: {cluster: NO_COLUMN}
    });
  const offered = [...others, ...possible].filter((column) => !used || scores.by(column).size !== scores.by(used).size);
  for (const column of offered.slice(0, 5)) {
    notes.push({
      code: "possible-cluster",
      finding: `${holds(column)}.`,
      advice: `If those are slides, patients or sites, take them as the clusters${used ? " instead" : ""}.`,
      remedy: {cluster: column.name}
    });
  }
  for (const column of used ? [] : faulty) {
    notes.push({
      code: "faulty-cluster",
      finding: `${quote(column.name)} seems to hold the cases, but some lie in two of its groups or in none, so it was not used.`,
      advice: "Take it as the cluster to be told their rows.",
      remedy: {cluster: column.name}
    });
  }
  return used;
}
