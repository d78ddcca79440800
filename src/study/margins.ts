import {integers} from "../math/arrays.js";
import {oncePer} from "../math/once.js";
import {forEachCase, forEachCell, type Design} from "./design.js";

/** How many readings each reader has. */
export function readerCounts({readers, reader}: Design): Int32Array {
  const counts = integers(readers);
  for (let n = 0; n < reader.length; n++) counts[reader[n]]++;
  return counts;
}

/** How many readings each case has. */
export function caseCounts({cases, modalities, start}: Design): Int32Array {
  const counts = integers(cases);
  for (let k = 0; k < cases; k++) counts[k] = start[(k + 1) * modalities] - start[k * modalities];
  return counts;
}

/** How many levels have a reading. */
export function countPresent(counts: Int32Array): number {
  let present = 0;
  for (let i = 0; i < counts.length; i++) if (counts[i] > 0) present++;
  return present;
}

/** How many readers, cases, clusters and cells have a reading. Without clusters there are 0. */
export type LevelCounts = Record<"readers" | "cases" | "clusters" | "cells", number>;

export const levelCounts = oncePer((design: Design): LevelCounts => {
  const clusters = new Set<number>();
  let [cases, cells] = [0, 0];
  forEachCase(design, (_from, _to, k) => {
    cases++;
    if (design.clusterOf) clusters.add(design.clusterOf[k]);
  });
  forEachCell(design, () => cells++);
  return {readers: countPresent(readerCounts(design)), cases, clusters: clusters.size, cells};
});

/** Whether any reader scored a case more than once in a modality. */
export function hasReplicates(design: Design): boolean {
  return levelCounts(design).cells < design.reader.length;
}
