/** Columns that hold cases, as a slide holds its regions or a patient lesions. */
import {formatCount} from "../../format/numbers.js";
import {quote} from "../../format/words.js";
import {labelShare, means} from "../names/meaning.js";
import {NO_COLUMN} from "../options.js";
import type {SheetColumn} from "../shape/column.js";
import {jointly, liesIn} from "../shape/partition.js";
import {rolesInHeadings} from "./casting.js";
import type {Cased} from "./dimensions.js";
import {isNamedLikeCase} from "./keys.js";

/** Two of anything are more likely a sex or an arm. */
const FEWEST = 3;

/** Whether each case's ID starts with its holder's, as "p1_2" does. */
function isPrefixOf(holder: SheetColumn, {cells, own: [kase]}: Cased): boolean {
  const starts = (i: number) => kase?.textAt(i).slice(0, -1).startsWith(holder.textAt(i));
  return !holder.isNumeric && cells.row.subarray(0, 500).every(starts);
}

/** The finest of the spare columns that clearly hold the cases. Any other that could is offered in a note. */
function spareCluster(search: Cased): SheetColumn | undefined {
  const {spare, cells, cases, own, notes} = search;
  const possible = spare.flatMap((column) => {
    const isNamed = isNamedLikeCase(column);
    const isOther = means(column.written, "covariate", "reference", "score", "reader", "modality", "condition");
    if (
      column.cells.length > 2 * cases.size + 2 ||
      column.hasFractions ||
      (isOther && !isNamed) ||
      own.includes(column)
    )
      return [];
    const groups = cells.by(column);
    const holds = liesIn(cases, groups) && !groups.labels.includes("");
    const isHolder = isNamed || labelShare(groups.labels, "holder") > 0.7 || isPrefixOf(column, search);
    const mayHold = isHolder
      ? groups.size > 1 && groups.size < cases.size && jointly([cases, groups]).size < 1.2 * cases.size
      : holds && groups.size >= FEWEST && groups.size <= cases.size / (column.isNumeric ? 2 : 1.5);
    const isKind = means(column.written, "modality") || /type|group|class|kind/i.test(column.written);
    return mayHold
      ? {column, size: groups.size, holds, isClear: holds && isHolder && groups.size >= FEWEST && !isKind}
      : [];
  });
  const [used] = possible.filter(({isClear}) => isClear).sort((a, b) => b.size - a.size);
  for (const {column, size, holds} of possible.filter(({size}) => size !== used?.size).slice(0, 5)) {
    notes.push({
      code: holds ? "possible-cluster" : "faulty-cluster",
      finding: holds
        ? `The ${formatCount(cases.size)} cases lie in ${formatCount(size)} groups of ${quote(column.name)}.`
        : `${quote(column.name)} seems to hold the cases, but some lie in two of its groups or in none, so it was not used.`,
      advice: `If those are slides, patients or sites, take them as the clusters${used ? " instead" : ""}.`,
      remedy: {cluster: column.name}
    });
  }
  return used?.column;
}

/**
 * Where several columns name a case, its cluster is the first, or reaches to the last that is named like a patient or a
 * slide. `depth` counts those.
 */
export function clusterOf(search: Cased): {cluster?: SheetColumn; depth: number} {
  const {scene, named, cells, cases, casting, own, notes} = search;
  if (named.cluster || scene.options.cluster !== undefined) return {cluster: named.cluster, depth: 0};
  const outer = rolesInHeadings(casting).includes("case") ? own : own.slice(0, -1);
  const holders = outer.slice(0, Math.max(1, outer.findLastIndex(({written}) => means(written, "holder")) + 1));
  const size = holders.length > 0 ? cells.byAll(holders).size : 0;
  const depth = size > 1 && size < cases.size ? holders.length : 0;
  const cluster = holders[depth - 1] ?? spareCluster(search);
  const finding = cluster && `Each ${quote(cluster.name)} holds several cases, so it is taken as their cluster.`;
  if (finding) notes.push({code: "cluster-taken", finding, remedy: {cluster: NO_COLUMN}});
  return {cluster, depth};
}
