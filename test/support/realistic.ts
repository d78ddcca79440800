import {analyze} from "../../src/index.js";
import {profileRows, SPREADS} from "../../src/notebook/experiments/coverage/profile.js";
import {Random} from "../../src/simulation/random.js";

/** Ten readers' scores of 100 cases whose true scores run from 5 to 95. BRBM's SD is √15 at a score of 50. */
export function scoredStudy({spread = "constant", seed = 1, ...setting} = {}) {
  return profileRows({readers: 10, cases: 100, missing: 0.4, slope: 0, ...setting}, SPREADS[spread], new Random(seed));
}

export function answerOn(rows, comparison = "BRBM", options = {}) {
  return analyze(rows, {methods: ["II"], comparisons: [comparison], answers: true, ...options}).answers[0];
}

export const failedIn = ({checks}) => checks.filter(({passed}) => !passed).map(({code}) => code);
