import {entryAt, PANELS, placesIn, scoreAt} from "../../../src/notebook/small-study/small-study.js";

/** The study as rows for `analyze`. A second reading counts only beside a first. */
export function rowsIn(study) {
  const counts = (place) =>
    entryAt(study, place).read && (place.panel < 2 || entryAt(study, {...place, panel: 0}).read);
  return placesIn(study)
    .filter(counts)
    .map((place) => ({
      readerID: place.reader + 1,
      caseID: place.kase + 1,
      modalityID: PANELS[place.panel % 2],
      replicateID: place.panel === 2 ? 2 : 1,
      score: scoreAt(study, place)
    }));
}
