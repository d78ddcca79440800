import {desc, from} from "arquero";
import {HTT_SUBSET} from "../../review/paper/htt.js";
import type {HttRow} from "./htt-data.js";

/** The readers, from the one with most scores to the one with fewest. */
export function workloadsOf(rows: readonly HttRow[]): {readerID: string; scores: number}[] {
  return from(rows).groupby("readerID").count({as: "scores"}).orderby(desc("scores")).objects() as never;
}

/** The study without its `busiest` readers, and with `shift` added to every score on the first platform. */
export function altered(rows: readonly HttRow[], {shift, busiest}: {shift: number; busiest: number}): HttRow[] {
  const gone = workloadsOf(rows).slice(0, busiest);
  return rows
    .filter((row) => !gone.some(({readerID}) => readerID === row.readerID))
    .map((row) => (row.modalityID === HTT_SUBSET.modalities[0] ? {...row, score: row.score + shift} : row));
}
