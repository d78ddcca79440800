/** The calculations of the page on the order of terms: every Type I order, tried on the same simulated studies. */
import {sequential, THREE_WAY} from "../../anova/tables.js";
import {simulatedSdRatio, type Simulated} from "../../simulation/monte-carlo.js";
import type {SimulationSettings} from "../../simulation/settings.js";
import {finish, type Work} from "../../simulation/work.js";
import {contains, letterOf, TERMS, type Term} from "../../study/terms.js";
import {biasAt, sampleVariants, type Sampled} from "./type-iii/variants.js";

/** Every order of the six terms in which an interaction follows both of its main effects. */
export function hierarchicalOrders(entered: readonly Term[] = []): Term[][] {
  const waiting = TERMS.filter((term) => !entered.includes(term));
  if (waiting.length === 0) return [[...entered]];
  return waiting
    .filter((term) => !waiting.some((other) => contains(term, other)))
    .flatMap((term) => hierarchicalOrders([...entered, term]));
}

/**
 * Orders are grouped by the terms that enter before the modality, since those absorb part of a shift. Whether the case
 * enters before it does not matter.
 */
export const FAMILIES = ["M before R", "R before M", "RC before M"] as const;
type Family = (typeof FAMILIES)[number];

export function familyOf(order: readonly Term[]): Family {
  const ahead = order.slice(0, order.indexOf("modality"));
  return FAMILIES[Number(ahead.includes("reader")) + Number(ahead.includes("reader:case"))];
}

function isCaseFirst(order: readonly Term[]): boolean {
  return order.indexOf("case") < order.indexOf("reader");
}

/** "R, C, M, RC, RM, CM". */
export function orderName(order: readonly Term[]): string {
  return order.map(letterOf).join(", ");
}

/** The order of a Type I method. */
export function orderOf(method: "I-reader" | "I-case" | "I-modality"): Term[] {
  return THREE_WAY[method].slice(0, -1).map(({source}) => source as Term);
}

interface OrderFigures {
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

interface OrderComparison {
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
    sampleVariants({settings: {...settings, model: {...settings.model, shift}}, variants})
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

export default function compareOrders(settings: SimulationSettings): OrderComparison {
  return finish(comparingOrders(settings));
}
