/** Looks for faults of the file. Nothing is changed: each is named by its rows, with what the limits would be without it. */
import {formatCount, formatNumber} from "../../../format/numbers.js";
import {formatList} from "../../../format/words.js";
import {kept, picked} from "../../../study/subsets.js";
import {worded} from "../../../study/message.js";
import {asGiven, isLog, shown} from "../../../study/scale.js";
import type {Study} from "../../../study/study.js";
import {comparedOf, countDifferences, type ComparedReadings} from "../../compared.js";
import {fitMixed} from "../../mixed.js";
import type {Check} from "../../report.js";
import type {DataContext} from "../context.js";
import {missingCodes} from "./codes.js";
import {slippedDecimals} from "./decimals.js";
import {otherScales} from "./scales.js";
import type {Inspected, Suspicion} from "./suspicion.js";
import {mistypedIds} from "./typos.js";

const ROWS_NAMED = 8;
/** Past this many cells, a remedy that lists them is no help. */
const MOST_SKIPPED = 40;

/** "rows 7, 12 and 30". */
function rowsText(study: Study, rows: number[]): string {
  const sorted = rows.toSorted((a, b) => a - b);
  const names = [...new Set(sorted.slice(0, 20 * ROWS_NAMED).map(study.nameRow))].slice(0, ROWS_NAMED);
  const more =
    sorted.length - sorted.slice(0, 20 * ROWS_NAMED).filter((row) => names.includes(study.nameRow(row))).length;
  const list = formatList([
    ...names.map((name) => name.replace(/^row /, "")),
    ...(more > 0 ? [`${formatCount(more)} more`] : [])
  ]);
  return `${names.length > 1 || more > 0 ? "rows" : "row"} ${list}`;
}

function movement({compared, estimate, level, scale}: DataContext, {suspects}: Suspicion): string {
  if (suspects.length === 0) return "";
  const out = new Set(suspects);
  const rest = kept(compared.readings, (n) => !out.has(n));
  const refitted = fitMixed(comparedOf(compared.comparison, rest), level);
  const them = suspects.length === 1 ? "it" : "them";
  if (!refitted.estimable) return ` Without ${them} there would be no limits.`;
  const [before, after] = [estimate, refitted.estimate].map(({limits}) =>
    limits.map((x) => formatNumber(shown(x, scale), 3)).join(" to ")
  );
  return ` Without ${them} the limits would be about ${after}, where they are now ${before}.`;
}

function checkOf(context: DataContext, {readings, isReference}: Inspected, suspicion: Suspicion): Check {
  const {code, suspects, seen, advice} = suspicion;
  const addresses = suspects.map((n) =>
    isReference(n) ? undefined : context.study.addressOf(readings.design.row![n])
  );
  const isListed = suspects.length > 0 && suspects.length <= MOST_SKIPPED && !addresses.includes(undefined);
  const remedy = suspicion.remedy ?? (isListed && {skipRows: [...new Set(addresses as string[])]});
  return worded({code, passed: false, finding: seen + movement(context, suspicion), advice, ...(remedy && {remedy})});
}

/** The failed checks of the data, and the readings without the suspect scores, if there are any and enough is left. */
export function dataFaults(context: DataContext): {checks: Check[]; rest?: ComparedReadings} {
  const {study, scale, compared, modalities} = context;
  function inspectedOf(readings: Inspected["readings"]): Inspected {
    return {
      study,
      readings,
      scores: isLog(scale) ? readings.scores.map((x) => Math.round(1e9 * asGiven(x, scale)) / 1e9) : readings.scores,
      isReference: (n) =>
        compared.comparison === "reference" &&
        readings.design.modality[n] === 1 &&
        modalities[1] === study.reference?.name,
      rowsText: (indices) =>
        rowsText(
          study,
          indices.map((n) => readings.design.row![n])
        )
    };
  }
  const all = inspectedOf(compared.readings);
  const found = mistypedIds(all, modalities);
  // Each detector sees only what those before it let pass, so that one fault is named once.
  let [inspected, indices]: [Inspected, number[]?] = [all, undefined];
  for (const detect of [missingCodes, otherScales, slippedDecimals]) {
    const own = detect(inspected).map((each) => ({...each, suspects: each.suspects.map((n) => indices?.[n] ?? n)}));
    if (own.length === 0) continue;
    found.push(...own);
    const out = new Set(own.flatMap(({suspects}) => suspects));
    indices = (indices ?? [...all.scores.keys()]).filter((n) => !out.has(n));
    inspected = inspectedOf(picked(compared.readings, indices));
  }
  const rest = indices && comparedOf(compared.comparison, inspected.readings);
  return {
    checks: found.map((suspicion) => checkOf(context, all, suspicion)),
    rest: rest && countDifferences(rest) >= 2 ? rest : undefined
  };
}
