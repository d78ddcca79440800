import {sequential} from "../../../anova/tables.js";
import {simulatedSdRatio, type Simulated} from "../../../simulation/monte-carlo.js";
import type {SimulationSettings} from "../../../simulation/settings.js";
import type {Work} from "../../../simulation/work.js";
import {biasAt} from "../type-iii/exact-bias.js";
import {familyOf, hierarchicalOrders, isCaseFirst, orderName, orderOf, type Family} from "./orders.js";
import {sampling, type Sampled} from "../type-iii/sampling.js";

export interface OrderFigures {
  bias: Simulated;
  cv: Simulated;
  /** The CV over that of the paper's reader-first order with no shift, on the same studies. */
  relativeCv: Simulated;
}

export interface OrderRow {
  order: string;
  family: Family;
  /** Whether case enters before reader. */
  caseFirst: boolean;
  plain: OrderFigures;
  shifted: OrderFigures;
  /** The relative bias that the shift causes, exactly, averaged over the designs drawn. */
  exactBias: number;
}

export interface OrderComparison {
  settings: SimulationSettings;
  /** How many of the trials could be estimated. It is the same for every order, since each needs only error df. */
  estimated: number;
  /** Empty until two trials have been estimated. */
  rows: OrderRow[];
}

/** Every hierarchical Type I order on the same studies, with the model's shift and without it. */
export function comparingOrders(settings: SimulationSettings): Work<OrderComparison> {
  const orders = hierarchicalOrders();
  const variants = orders.map((order) => ({table: sequential(order)}));
  const runs = [0, settings.model.shift].map((shift) =>
    sampling({settings: {...settings, model: {...settings.model, shift}}, variants})
  );
  const baseline = orders.map(orderName).indexOf(orderName(orderOf("I-reader")));

  function result(): OrderComparison {
    const [plain, shifted] = runs.map((run) => run.result());
    const estimated = plain[baseline].ratios.length;
    const figures = ({bias, cv, ratios}: Sampled): OrderFigures => ({
      bias: bias!,
      cv: cv!,
      relativeCv: simulatedSdRatio(ratios, plain[baseline].ratios)!
    });
    const rows = (estimated < 2 ? [] : orders).map((order, o) => ({
      order: orderName(order),
      family: familyOf(order),
      caseFirst: isCaseFirst(order),
      plain: figures(plain[o]),
      shifted: figures(shifted[o]),
      exactBias: biasAt(shifted[o].exact!, settings.model.shift)
    }));
    return {settings, estimated, rows};
  }

  return {steps: settings.trials, step: (trial) => runs.forEach((run) => run.step(trial)), result};
}

/** A flat row for each order in each setting, with and without the shift, for a spreadsheet. */
export function flatOrders(comparisons: readonly OrderComparison[]): Record<string, string | number>[] {
  return comparisons.flatMap(({settings: {model, design, trials, seed}, estimated, rows}) =>
    rows.flatMap(({order, plain, shifted, exactBias}) =>
      [plain, shifted].map(({bias, cv, relativeCv}, isShifted) => ({
        model: model.kind,
        design,
        trials,
        estimated,
        seed,
        order,
        shift: isShifted ? model.shift : 0,
        exactBias: isShifted ? exactBias : 0,
        relativeBias: bias.value,
        relativeBiasError: bias.error,
        cv: cv.value,
        cvError: cv.error,
        relativeCv: relativeCv.value,
        relativeCvError: relativeCv.error
      }))
    )
  );
}
