import {rowsOf} from "./studies.js";

const METHODS = ["I-reader", "I-case", "II", "III", "I-modality", "REML"];
const DESIGNS = ["batches", "crossed", "equal-workload", "paired", "random-workload"];

/** The calls of the library whose results are pinned, each under the name of its record. */
export const CALLS = {
  ...Object.fromEntries(
    DESIGNS.map((design) => [
      `analyze ${design} by every method`,
      ({analyze}) => analyze(rowsOf(design), {methods: METHODS, comparisons: ["BRBM"], intervals: true})
    ])
  ),
  "analyze an iterator, with no options": ({analyze}) => analyze(rowsOf("split-plot").values()),
  "analyze with every option": ({analyze}) =>
    analyze(rowsOf("three-modalities"), {
      modalities: ["C", "B"],
      excludeReaders: ["reader02"],
      comparisons: ["WRBM", "BRWM"],
      methods: ["I-case"],
      level: 0.8,
      intervals: true,
      confidence: 0.9
    }),
  "plan from a pilot, and assign the readings": ({assignmentsOf, pilotOf, plan}) => {
    const pilot = pilotOf(rowsOf("three-modalities"), {modalities: ["B", "A"], excludeReaders: ["reader01"]});
    const {components, meanDifference} = pilot;
    const sizes = {maxReaders: 6, minCases: 10, maxCases: 20};
    const found = plan({components, meanDifference, target: {halfWidth: 6}, designs: ["paired"], trials: 10, ...sizes});
    return {pilot, plan: found, assignments: assignmentsOf(found.recommended, found.settings)};
  }
};
