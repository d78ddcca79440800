import {sequential} from "../anova/tables.js";
import {biasAt} from "./exact-bias.js";
import {simulatedSdRatio, type Simulated} from "./monte-carlo.js";
import {familyOf, hierarchicalOrders, orderName, orderOf, type Family} from "./orders.js";
import {sampling, type Sampled} from "./sampling.js";
import type {Settings} from "./settings.js";
import type {Work} from "./work.js";

export interface OrderFigures {
  bias: Simulated;
  cv: Simulated;
  /** The CV over that of the paper's reader-first order with no shift, on the same studies. */
  relativeCv: Simulated;
}

export interface OrderRow {
  order: string;
  family: Family;
  plain: OrderFigures;
  shifted: OrderFigures;
  /** The relative bias that the shift causes, exactly, averaged over the designs drawn. */
  exactBias: number;
}

export interface OrderComparison {
  settings: Settings;
  /** How many of the trials could be estimated. It is the same for every order, since each needs only error df. */
  estimated: number;
  /** Empty until two trials have been estimated. */
  rows: OrderRow[];
}

/** Every hierarchical Type I order on the same studies, with the model's shift and without it. */
export function comparingOrders(settings: Settings): Work<OrderComparison> {
  const orders = hierarchicalOrders();
  const variants = orders.map((order) => ({table: sequential(order)}));
  const runs = [0, settings.model.shift].map((shift) =>
    sampling({...settings, model: {...settings.model, shift}}, variants)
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
      plain: figures(plain[o]),
      shifted: figures(shifted[o]),
      exactBias: biasAt(shifted[o].exact!, settings.model.shift)
    }));
    return {settings, estimated, rows};
  }

  return {steps: settings.trials, step: (trial) => runs.forEach((run) => run.step(trial)), result};
}
