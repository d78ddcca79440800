import {estimatorOf} from "../../../agreement/estimator.js";
import {threeWay} from "../../../anova/fast/three-way.js";
import {once} from "../../../math/once.js";
import {DESIGNS, generateDesign, type DesignName, type DesignSettings} from "../../../simulation/designs.js";
import {Random} from "../../../simulation/random.js";
import type {Design} from "../../../study/design.js";
import {caseCounts, readerCounts} from "../../../study/margins.js";
import {errorDfOf} from "../missingness/error-df.js";

/** One panel of Figure 1, with what can be told from the design alone. */
export interface DesignPanel {
  name: DesignName;
  design: Design;
  readings: number;
  /** The fewest and the most readings of any reader, and of any case. */
  perReader: [number, number];
  perCase: [number, number];
  /** The reader–case cells that are read in both modalities. */
  pairs: number;
  errorDf: number;
  /** How the BRBM variance can be estimated by Type I: as in the paper, by the route for unpaired studies, or not. */
  route: "paper" | "unpaired" | "none";
  /** Why not. */
  reason?: string;
}

/** The five designs, each drawn from its own stream of the seed. */
export function figure1(settings: Omit<DesignSettings, "design">, seed: number): DesignPanel[] {
  return DESIGNS.map((name, stream) => {
    const design = generateDesign({...settings, design: name}, new Random(seed, stream));
    const {readings, pairs, errorDf} = errorDfOf(design);
    // Half of a slider's work, and only the table needs it.
    const estimator = once(() => estimatorOf({comparison: "BRBM", regressions: threeWay(design)}, "I-reader"));
    return {
      name,
      design,
      readings,
      perReader: extent(readerCounts(design)),
      perCase: extent(caseCounts(design)),
      pairs,
      errorDf,
      get route() {
        const found = estimator();
        return !found.estimable ? "none" : found.unpaired ? "unpaired" : "paper";
      },
      get reason() {
        const found = estimator();
        return found.estimable ? undefined : found.reason;
      }
    };
  });
}

function extent(counts: Int32Array): [number, number] {
  return [Math.min(...counts), Math.max(...counts)];
}

/** The mean number of paired cells when the two modalities lose their readings independently, and when together. */
export function expectedPairsIn({readers, cases, missing}: Omit<DesignSettings, "design">): {
  apart: number;
  together: number;
} {
  const together = (1 - missing) * readers * cases;
  return {apart: (1 - missing) * together, together};
}
