import {httLikeStudy} from "../../src/notebook/htt-like.js";
import {HAS_HTT, HTT_FILE, HTT_OPTIONS, readRows} from "../support/data.js";

/** The paper's subset of HTT, or without that file the synthetic study; with its slides as clusters on request. */
export function httRows({bySlide = false} = {}) {
  const {modalities, excludeReaders} = HTT_OPTIONS;
  return (HAS_HTT ? readRows(HTT_FILE) : httLikeStudy())
    .filter(
      (row) => row.score !== "NA" && modalities.includes(row.modalityID) && !excludeReaders.includes(row.readerID)
    )
    .map(({readerID, caseID, modalityID, score, WSI, slide}) => ({
      readerID,
      caseID,
      modalityID,
      score: +score,
      ...(bySlide && {clusterID: WSI ?? slide})
    }));
}
