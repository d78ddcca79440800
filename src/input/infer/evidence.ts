/**
 * What speaks for each role of a factor. The weights are rough log odds: a difference of 2 between two readings of a
 * sheet makes one clear. Numbers of levels alone are worth less than that, unless they are far apart.
 */
import {means, stemOf, type Meaning} from "../names/meaning.js";
import {roleOf} from "../names/roles.js";
import type {IdRole} from "../options.js";
import type {SheetColumn, IdLevels} from "../shape/column.js";

/** Besides an ID's roles: a subgroup, or things of which only one is to be read, such as versions of a sheet. */
export type Part = IdRole | "by" | "one";
export type RoleWeights = Record<Part, number>;

/** One way in which scores differ: a column of IDs, a piece of the score columns' headings, or the row itself. */
export interface Dimension {
  name: string;
  levels: IdLevels;
  column?: SheetColumn;
  /** Its place among the pieces of the headings. */
  piece?: number;
  /** Whether it holds the names of a workbook's sheets. */
  isSheet?: boolean;
  fixed?: Part;
}

const LABELS_JUDGED = 40;

function shareWhere(labels: readonly string[], test: (label: string) => boolean): number {
  const some = labels.slice(0, LABELS_JUDGED);
  return some.filter(test).length / some.length;
}

export function labelShare(labels: readonly string[], ...meanings: Meaning[]): number {
  return shareWhere(labels, (label) => means(label, ...meanings));
}

/** Short forms of IDs, as in "r1", with what each suggests. */
const SHORT_FORMS: [RegExp, Partial<RoleWeights>][] = [
  [/^r[ _.-]?\d+$/i, {reader: 3.5, replicate: 0.8}],
  [/^m[ _.-]?\d+$/i, {modality: 3.5, replicate: 2}],
  [/^\d(st|nd|rd|th|er|re|e|º|ª|\.)$/i, {replicate: 6}],
  [/^[tv][ _.-]?\d$/i, {replicate: 2, by: 3}],
  [/^(c|s|p|id)[ _.-]?\d+$/i, {case: 1.5}],
  [/^[A-D]$/i, {modality: 0.6}],
  [/^\p{Lu}\.?\p{Lu}\.?$/u, {reader: 3.2}]
];

const VERSION = /\b(pilot|final|raw|clean(ed)?|copy|kopie|backup|draft|original|corrected|v\d+)\b|\(\d\)$/i;
const UNNAMED_SHEET = /^(sheet|tabelle|feuil|hoja|foglio|blad|planilha|arkusz|list|лист|data) ?\d*$/i;

const atSize = (weights: number[], size: number) => weights[Math.min(size, weights.length) - 1];

function fromSize({levels: {size, labels}, piece}: Dimension, pieces: number): RoleWeights {
  const isBare = labels.every((label) => /^\d+$/.test(label));
  const isNumbered =
    size <= 10 && (isBare || labels.every((label) => /\d$/.test(label) && stemOf(label) === stemOf(labels[0])));
  const isCounted = isNumbered && labels.every((label) => Number(/\d+$/.exec(label)![0]) <= size);
  // Three or more columns side by side are nearly always readers.
  const sideBySide = piece !== undefined && size >= 3 && !(isCounted && size <= 5 && pieces > 1) ? 1.7 : 0;
  return {
    reader: (size > 200 ? -4 : size > 40 ? 0 : atSize([0, 0, 0.7, 1.6, 1.7], size)) + sideBySide,
    modality:
      (size > 30 ? -20 : atSize([0, 1, 0.3, -0.5, -0.5, -2.5], size)) -
      (isCounted && isBare ? 1.5 : isCounted ? 0.8 : 0),
    replicate: isCounted
      ? atSize([0, 0, 0, -0.5, -0.5, -3], size) - (isBare ? 0 : size > 2 ? 1.5 : 0.5)
      : size > 5
        ? -5
        : piece === undefined
          ? -2.5
          : -3.2,
    case: 0,
    by: isCounted || size > 8 ? -3 : -2,
    one: -2.5
  };
}

/** What the name of a dimension, its labels and their number say. `pieces` is how many the headings have. */
export function evidenceOf(dimension: Dimension, pieces: number): RoleWeights {
  const evidence = fromSize(dimension, pieces);
  const {labels} = dimension.levels;
  const add = (weights: Partial<RoleWeights>, times: number | boolean) => {
    for (const [part, weight] of Object.entries(weights)) evidence[part as Part] += weight * Number(times);
  };
  const {name} = dimension;
  const isPerson = /^(participant|proband|subject|id|name)/i.test(name);
  if (means(name, "covariate")) add({by: 3}, true);
  else {
    add({reader: 6}, means(name, "reader"));
    add({modality: 6}, means(name, "modality"));
    add({case: /^id\b/i.test(name) ? 3 : 7}, roleOf(name)?.role === "case" || means(name, "case", "holder"));
    add({reader: 5}, /^participant/i.test(name));
    add({reader: -3, modality: -3}, !isPerson && means(name, "case", "holder") && !means(name, "reader", "modality"));
  }
  add({replicate: 7}, means(name, "replicate"));
  add({by: 5}, means(name, "condition"));

  const share = (...meanings: Meaning[]) => labelShare(labels, ...meanings);
  const [readers, methods] = [share("reader", "person"), share("method", "modality", "reference", "algorithm")];
  // "Reader 1" names a reader more surely than "Mark" does, and a reference may stand among readers.
  add({reader: 4.5}, readers >= 0.5 ? readers : readers / 2);
  add({modality: -2, replicate: -2, case: -2}, share("reader") > 0.7 && methods < 0.5);
  add({modality: 4.5}, methods >= 0.5 ? methods : share("method", "modality") / 2);
  add({replicate: -2, case: -2}, methods > 0.7);
  add({modality: 5}, labels.length === 2 && readers > 0 && share("reference", "algorithm") === 0.5);
  if (readers < 0.5 && methods < 0.5) {
    add({case: 4, reader: -4, modality: -4, replicate: -2}, share("case", "holder") > 0.7);
    add({replicate: 6}, share("replicate") >= 0.5);
    add({by: 4}, share("condition") > 0.7);
    add({by: 3, one: 3}, share("quantity") > 0.7);
    for (const [form, weights] of SHORT_FORMS) add(weights, shareWhere(labels, (label) => form.test(label)) > 0.7);
  }
  if (dimension.isSheet)
    add(
      {one: 7},
      labels.some((label) => VERSION.test(label))
    );
  if (dimension.isSheet && labels.some((label) => UNNAMED_SHEET.test(label))) {
    evidence.one = Math.max(evidence.one, evidence.reader, evidence.modality);
    evidence.replicate = Math.min(evidence.replicate, -2.5);
  }
  return evidence;
}
