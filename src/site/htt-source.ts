import {readFileSync} from "node:fs";
import {readStudy} from "../input/read.js";
import type {HttData} from "../notebook/chapters/htt/htt-data.js";
import {HTT_FILE, HTT_SUBSET} from "../review/paper/htt.js";
import {studyOf} from "../study/study.js";
import {sha256} from "./pinned-file.js";

/** Reads the HTT file, or with no path the synthetic study, and keeps the scores on the paper's two platforms. */
export async function loadHtt(path: string | undefined): Promise<HttData> {
  const bytes = readFileSync(path || "data/synthetic-htt-like.csv");
  const header = bytes.toString("utf8", 0, bytes.indexOf("\n"));
  const cluster = /\b(WSI|slide)\b/.exec(header)?.[0];
  const {rows} = await readStudy(bytes, {cluster});
  const {cases, modalities, clusterOf} = studyOf(rows, {modalities: HTT_SUBSET.modalities});
  const numberOf = new Map(cases.map((label, k) => [label, k + 1]));
  return {
    source: !path ? "synthetic" : sha256(bytes) === HTT_FILE.sha256 ? "pinned" : "other",
    readings: rows
      .filter(({modalityID, score}) => score !== null && modalities.some(({name}) => name === modalityID))
      .map(({readerID, caseID, modalityID, score}) => [readerID!, numberOf.get(caseID)!, modalityID, score!]),
    slides: clusterOf && Array.from(clusterOf, (slide) => slide + 1)
  };
}
