/** What the paper prints about the HTT study. These figures are for comparison only: nothing is computed from them. */
import type {Comparison} from "../../agreement/comparisons.js";
import {limitsOf} from "../../agreement/limits.js";
import type {Report} from "../../agreement/report.js";

export const TABLE_6_METHODS = ["I-reader", "I-case", "II", "III"] as const;

/** The size of the study, from section 2.4. */
export const PRINTED_COUNTS = {readings: 5604, readers: 25, cases: 594} as const;

interface PrintedRow {
  comparison: Comparison;
  modalities: readonly string[];
  /** One figure for each of `TABLE_6_METHODS`, as text, so that it keeps its digits. */
  variance: readonly string[];
  lower: readonly string[];
  upper: readonly string[];
}

export const TABLE_6: readonly PrintedRow[] = [
  {
    comparison: "BRBM",
    modalities: ["camic", "pathp"],
    variance: ["180.0", "176.9", "173.0", "101.2"],
    lower: ["-24.92", "-24.69", "-24.40", "-18.33"],
    upper: ["27.67", "27.45", "27.16", "21.09"]
  },
  {
    comparison: "BRWM",
    modalities: ["camic"],
    variance: ["201.9", "199.9", "199.9", "199.9"],
    lower: ["-27.85", "-27.71", "-27.71", "-27.71"],
    upper: ["27.85", "27.71", "27.71", "27.71"]
  },
  {
    comparison: "BRWM",
    modalities: ["pathp"],
    variance: ["132.4", "121.9", "121.9", "121.9"],
    lower: ["-22.55", "-21.64", "-21.64", "-21.64"],
    upper: ["22.55", "21.64", "21.64", "21.64"]
  }
];

export interface FigureCheck {
  /** Where the paper prints it. */
  place: string;
  label: string;
  printed: string;
  /** Null if the report has no such figure. */
  computed: number | null;
  /** Whether the computed figure rounds to the printed one. */
  matches: boolean;
  /** It does not match, but does once the limit is worked out from the variance rounded as the paper prints it. */
  roundedEarly: boolean;
}

/** What `roundedEarly` means, for a reader. */
export const ROUNDED_EARLY = "The printed limit follows from the variance rounded to one decimal.";

/** Sets each of the paper's figures on HTT, in Table 6 and in the text, beside the one in a report at level 0.95. */
export function checkAgainstPaper({study, results, consensus}: Report): FigureCheck[] {
  const find = (comparison: Comparison, modalities: readonly string[], method: string) =>
    results.find((r) => r.comparison === comparison && r.method === method && `${r.modalities}` === `${modalities}`);
  const table = TABLE_6.flatMap(({comparison, modalities, variance, lower, upper}) =>
    TABLE_6_METHODS.flatMap((method, m) => {
      const result = find(comparison, modalities, method);
      const name = `${comparison} ${modalities.join(" − ")}, ${method}`;
      const early = result?.estimable ? limitsOf(result.meanDifference, +result.variance.toFixed(1), 0.95) : [];
      return [
        check("Table 6", `${name}: variance`, variance[m], result?.variance),
        check("Table 6", `${name}: lower limit`, lower[m], result?.limits?.[0], early[0]),
        check("Table 6", `${name}: upper limit`, upper[m], result?.limits?.[1], early[1])
      ];
    })
  );
  const pair = TABLE_6[0].modalities;
  const average = consensus.find(({modalities}) => `${modalities}` === `${pair}`);
  return [
    ...table,
    check("Section 2.4", "Scores", `${PRINTED_COUNTS.readings}`, study.readings),
    check("Section 2.4", "Readers", `${PRINTED_COUNTS.readers}`, study.readers),
    check("Section 2.4", "Cases", `${PRINTED_COUNTS.cases}`, study.cases),
    check("Section 3.2", "BRBM mean difference", "1.378", find("BRBM", pair, "I-reader")?.meanDifference),
    check("Section 3.2", "Consensus: mean difference", "0.5413", average?.meanDifference),
    check("Section 3.2", "Consensus: variance", "56.19", average?.variance),
    check("Section 3.2", "Consensus: lower limit", "-14.15", average?.limits?.[0]),
    check("Section 3.2", "Consensus: upper limit", "15.23", average?.limits?.[1])
  ];
}

function check(
  place: string,
  label: string,
  printed: string,
  computed: number | null = null,
  early?: number
): FigureCheck {
  const decimals = printed.split(".")[1]?.length ?? 0;
  const matches = computed?.toFixed(decimals) === printed;
  return {place, label, printed, computed, matches, roundedEarly: !matches && early?.toFixed(decimals) === printed};
}
