import {estimatorOf} from "../../agreement/estimator.js";
import {threeWay} from "../../anova/fast/three-way.js";
import {once} from "../../math/once.js";
import {DESIGNS, generateDesign, type DesignName, type DesignSettings} from "../../simulation/designs.js";
import {Random} from "../../simulation/random.js";
import type {Design} from "../../study/design.js";
import {readerCounts} from "../../study/margins.js";
import {errorDfOf, type ErrorDf} from "./shared/counts.js";

/** One panel of Figure 1, with what can be told from the design alone. */
interface DesignPanel {
  name: DesignName;
  design: Design;
  df: ErrorDf;
  /** The fewest and the most readings of any reader. */
  perReader: [number, number];
  /** Why the BRBM variance cannot be estimated by Type I, if it cannot. */
  reason?: string;
}

/** The five designs, each drawn from its own stream of the seed. */
export function figure1(settings: Omit<DesignSettings, "design">, seed: number): DesignPanel[] {
  return DESIGNS.map((name, stream) => {
    const design = generateDesign({...settings, design: name}, new Random(seed, stream));
    const counts = readerCounts(design);
    // This takes half of the time of a redraw, so it waits until the table of facts asks for it.
    const estimator = once(() => estimatorOf({comparison: "BRBM", regressions: threeWay(design)}, "I-reader"));
    return {
      name,
      design,
      df: errorDfOf(design),
      perReader: [Math.min(...counts), Math.max(...counts)],
      get reason() {
        const found = estimator();
        return found.estimable ? undefined : found.reason;
      }
    };
  });
}
