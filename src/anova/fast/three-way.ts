import {once} from "../../math/once.js";
import type {Design} from "../../study/design.js";
import {pairedDifferences} from "../../study/pairing.js";
import type {Term} from "../../study/terms.js";
import {modelOf, type Model} from "../model.js";
import {referenceLevelsOf, type ReferenceLevels} from "../reference-levels.js";
import {expectationOf, regressionsOf, type Regression, type Regressions} from "../regressions.js";
import {layoutOf, type ThreeWayLayout} from "./layout.js";
import {oneFactor, withModality} from "./one-factor.js";
import {twoFactor} from "./two-factor.js";
import {twoWay, type TwoWay} from "./two-way.js";
import {withoutMainEffect, withoutModality} from "./type-iii.js";

export interface ThreeWay extends Regressions {
  readonly layout: ThreeWayLayout;
  /** The two-way regressions on the paired differences. */
  readonly differences: TwoWay;
}

/**
 * The regressions of a two-modality design by the fast route, which builds nothing N × N: every model that
 * respects the hierarchy, and Type III's three that do not, under treatment coding.
 */
export function threeWay(design: Design, chosen: Partial<ReferenceLevels> = {}): ThreeWay {
  const layout = layoutOf(design);
  const {pairing} = layout;
  const differences = twoWay(pairing.design);
  const one = once(() => oneFactor(layout));
  const two = twoFactor(layout);
  const reference = once(() => referenceLevelsOf(design, chosen));
  const contrasts = (y: Float64Array, scratch?: Float64Array): Float64Array =>
    pairedDifferences(pairing, y, Math.SQRT1_2, scratch?.subarray(0, pairing.first.length));

  /** A reader:case term fits every cell's mean, and leaves only the paired differences to the other terms. */
  function onDifferences(...terms: Term[]): Regression {
    const {expectation, residuals} = differences.of(modelOf(terms));
    const traces = {"reader:modality": expectation.reader, "case:modality": expectation.case};
    return {
      expectation: expectationOf(expectation.error, traces),
      residuals(y, scratch) {
        const d = contrasts(y, scratch);
        return residuals(d, d);
      }
    };
  }

  function build({name, terms}: Model): Regression {
    switch (name) {
      case "1":
        return one().mean();
      case "R":
        return one().reader();
      case "C":
        return one().kase();
      case "R,C":
        return two.readerCase();
      case "M":
      case "R,M":
      case "C,M":
      case "R,C,M":
        return withModality(layout, of(modelOf(terms.slice(0, -1))));
      case "R,M,RM":
        return one().readerModality();
      case "C,M,CM":
        return one().caseModality();
      case "R,C,M,RM":
        return two.readerModalityCase();
      case "R,C,M,CM":
        return two.readerCaseModality();
      case "R,C,M,RM,CM":
        return two.withinModalities();
      case "R,C,RC": {
        const df = pairing.first.length;
        const traces = {modality: df / 2, "reader:modality": df, "case:modality": df};
        return {expectation: expectationOf(df, traces), residuals: contrasts};
      }
      case "R,C,M,RC":
        return onDifferences();
      case "R,C,M,RC,RM":
        return onDifferences("reader");
      case "R,C,M,RC,CM":
        return onDifferences("case");
      case "full":
        return onDifferences("reader", "case");
      case "C,M,RC,RM,CM":
        return withoutMainEffect(layout, "reader", reference());
      case "R,M,RC,RM,CM":
        return withoutMainEffect(layout, "case", reference());
      case "R,C,RC,RM,CM":
        return withoutModality(layout, differences, reference());
      default:
        throw new RangeError(`The fast route has no model ${name}.`);
    }
  }

  const {of, fit} = regressionsOf(design, build);
  return {design, of, fit, layout, differences};
}
