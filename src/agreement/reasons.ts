import type {AnovaTable, MomentMethod} from "../anova/tables.js";
import {formatNumber} from "../format/numbers.js";
import type {Design} from "../study/design.js";
import {caseCounts, countPresent, readerCounts} from "../study/margins.js";
import {countDifferences} from "./compared.js";
import {isBetween, type Comparison} from "./comparisons.js";
import type {Refusal} from "./report.js";

/** Why there is no estimate, as the engine passes it on. */
export interface Unestimable {
  readonly estimable: false;
  /** The cause, and then the data that would cure it. */
  readonly reason: string;
}

export function unestimable(reason: string): Unestimable {
  return {estimable: false, reason};
}

/** The form that a report gives it, with the empty fields of an estimate. */
export function refusal(reason: string): Refusal {
  return {estimable: false, reason, meanDifference: null, variance: null, limits: null, anova: [], models: []};
}

export const ONE_MODALITY =
  "There is only one modality, so there is no difference between modalities. Add readings under a second one.";

export const NO_REFERENCE = "No reference was named. Name the modality, reader or column that holds it.";

export const NO_REPLICATES =
  "No reader scored a case twice in this modality. Have at least two readers re-read the same two or more cases, " +
  "and number the readings in a replicateID column.";

export const NO_ERROR_VARIATION =
  "The model fits these scores exactly, so the likelihood has no maximum. Check that scores were not copied from " +
  "one reader or modality to another, or use a method of moments.";

export function negativeVariance(variance: number): string {
  return (
    `The estimated variance is negative (${formatNumber(variance)}), so it has no square root and there are no ` +
    `limits. The study is too small for this method: add readers and cases, or use REML, which cannot go below zero.`
  );
}

/** Why a study that holds fewer than two differences of a kind gives no limits for them. */
export function whyNoDifference(comparison: Comparison, pairs: number, readers: number): string {
  if (pairs === 1) return "The study holds only one such difference. Limits need at least two cases.";
  if (comparison === "WRWM") return NO_REPLICATES;
  if (comparison === "reference") return "No case that was scored has a value of the reference. Check the case IDs.";
  if (comparison === "WRBM")
    return "No reading is paired: no reader read a case in both modalities. Have some readers do so.";
  if (readers === 1)
    return "Only one reader scored these cases, so readers cannot be compared. Have at least two score them.";
  const each = comparison === "BRBM" ? ", one in each modality" : "";
  return `No case was read by two different readers${each}. Have at least two readers read the same two or more cases.`;
}

/** Why a design allows no estimate. */
export function whyNot(
  comparison: Comparison,
  design: Design,
  {residualDf, unpaired, method}: {residualDf: number; unpaired: boolean; method: MomentMethod | AnovaTable}
): string {
  const how = isBetween("modality", comparison)
    ? " in both modalities"
    : isBetween("reader", comparison)
      ? ""
      : " twice";
  const cure = `Have at least two readers read the same two or more cases${how}.`;
  const who = isBetween("reader", comparison) ? "" : how;
  if (design.reader.length === 0) {
    if (comparison === "WRWM") return NO_REPLICATES;
    return `${who ? "No reading is paired: no reader read a case in both modalities" : "There are no readings"}. ${cure}`;
  }
  if (countPresent(readerCounts(design)) === 1) {
    return `Only one reader read cases${who}, so the differences between readers cannot be measured. ${cure}`;
  }
  if (countPresent(caseCounts(design)) === 1) {
    return `Only one case was read${who}, so the differences between cases cannot be measured. ${cure}`;
  }
  if (isBetween("reader", comparison) && countDifferences({comparison, readings: {design}}) === 0) {
    const each = comparison === "BRBM" ? ", one in each modality" : "";
    return `No case was read by two different readers${each}, so there is no such difference in the data. ${cure}`;
  }
  if (unpaired && (method === "III" || typeof method !== "string")) {
    return (
      "No reading is paired: no reader read a case in both modalities, and these sums of squares need some that are. " +
      `Use another method, or add paired readings. ${cure}`
    );
  }
  if (residualDf === 0) {
    return (
      "There are no error degrees of freedom: reader and case effects fit these readings exactly, which leaves " +
      `nothing to measure the error by. ${cure}`
    );
  }
  if (method === "III") {
    return (
      "The system is singular. Type III compares readers on the first case alone, and too few of them read it. " +
      "Use Type I or II, or have at least two readers read the first case in both modalities."
    );
  }
  return (
    "The system is singular: no reading is paired, and too few readers share cases to separate the sources of " +
    `variation that the limits need. Have more readers read the same cases in each modality. ${cure}`
  );
}
