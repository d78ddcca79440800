import {generateDesign} from "../../simulation/designs.js";
import {Random} from "../../simulation/random.js";
import {drawScores, normalModel} from "../../simulation/score-models.js";
import {readingsOf, type Readings} from "../../study/design.js";

export const SHOWCASE = {readers: 8, cases: 60};

/**
 * The home page's synthetic study. The draws stay the same as the settings change, so a larger `missing` only takes
 * readings away, and a larger `disagreement` (the SD of one reader's score of one case) only moves scores apart.
 */
export function showcase({missing, disagreement}: {missing: number; disagreement: number}): Readings {
  const {readers, cases} = SHOWCASE;
  const random = new Random(1);
  const crossed = generateDesign({design: "crossed", readers, cases, missing: 0}, random);
  const variance = disagreement ** 2;
  const components = {
    reader: 0.25 * variance,
    case: 144,
    "reader:case": 0.5 * variance,
    "reader:modality": 0.05 * variance,
    "case:modality": 1,
    error: 0.2 * variance
  };
  const scores = drawScores(normalModel(components, 2, 50), crossed, random);
  const turnToGo = random.shuffle(Array.from(scores.keys()));
  return readingsOf(readers, cases, 2, (j, k, i) => {
    const n = crossed.start[2 * k + i] + j;
    return turnToGo[n] < Math.round(missing * scores.length) ? null : scores[n];
  });
}
