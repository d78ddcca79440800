/** Sheets that cannot be analysed as they stand, each told by its real cause. */
import {quote, quoteAll} from "../../format/words.js";
import {InputError} from "../../study/error.js";
import {labelShare, means, meansOnly} from "../names/meaning.js";
import {placeOf} from "../places.js";
import {InputQuestion, PrintedResults, type Offer} from "../question.js";
import type {SheetColumn} from "../shape/column.js";
import {liesIn} from "../shape/partition.js";
import type {Search} from "./dimensions.js";
import type {Named} from "./named.js";
import {columnNames, type Scene} from "./scene.js";

/** A table of limits, biases and the like, where no name or option points to scores. */
export function refusePrinted({columns, options}: Scene, {reader, score, differences, wide}: Named): void {
  if (reader || score || differences || options.case || wide.length > 0) return;
  const numeric = columns
    .slice(0, 50)
    .filter((column) => column.isNumeric && !/^(readers|cases|subjects|n|id)$/i.test(column.written));
  const printed = numeric.filter(
    ({written}) =>
      means(written.toLowerCase(), "printed") && meansOnly(written.toLowerCase(), "printed", "statistic", "summary")
  );
  const isFigure = ({written}: SheetColumn) =>
    means(written.toLowerCase(), "printed", "statistic", "summary", "covariate");
  if (printed.length < 2 || numeric.filter((column) => !isFigure(column)).length > 1) return;
  throw new PrintedResults(
    `This looks like a table of results (${quoteAll(columnNames(printed), 4)}), and not a study's scores. ` +
      "Printed figures can be checked without the scores."
  );
}

/** One method, run on the same samples over days and at several sites or in several runs. */
export function refusePrecisionStudy({scene, named, cells, spare}: Search): void {
  if (cells.columns.length > 1 || named.reader || named.modality || scene.options.case || scene.options.replicate)
    return;
  const isCompared = ({written, levels}: SheetColumn) =>
    means(written, "reader", "modality") || labelShare(levels.labels, "reader", "person", "method") >= 0.5;
  const day = spare.find(({written}) => /^(days?|tag|jour|d[ií]a)$/i.test(written));
  const varies = ({levels}: SheetColumn) => levels.size > 1 && !named.case.some((kase) => liesIn(kase.levels, levels));
  const settings = day ? spare.filter((column) => means(column.written, "setting") && varies(column)) : [];
  if (settings.length === 0 || spare.some(isCompared)) return;
  throw new InputError(
    `This looks like a precision study by ${quoteAll(columnNames([...settings, day!]))}: one method, repeated under several conditions. ` +
      "Such nested designs are not analysed here. If one of those columns names readers or methods to compare, say so.",
    {settings: ["reader", "modality"]}
  );
}

/** The choice that takes the only column of scores for differences, if some of its numbers are negative. */
export function asDifferences({cells: {columns}, named}: Search): Offer[] {
  const [{name, values}] = columns;
  const offer = {label: `${quote(name)} holds differences between two methods`, options: {differences: name}};
  return columns.length === 1 && !named.differences && values.some((x) => x < 0) ? [offer] : [];
}

/** Each case has one score. A column of differences is a study all the same. */
export function nothingToCompare(search: Search): InputError {
  const cause = `Each case has only one score in ${quoteAll(columnNames(search.cells.columns), 4)}, so there is nothing to compare.`;
  const offers = asDifferences(search);
  if (offers.length > 0) return new InputQuestion(`${cause} Are these differences?`, offers);
  return new InputError(
    `${cause} A study needs two scores of a case, by two readers, by two methods or at two times. If the file has them, say which columns hold them.`,
    {settings: ["wide", "case", "differences"]}
  );
}

/** Words that recur among the scores, such as "ND", are offered as marks of a missing score. */
export function askOfCodes({columns, rows, sheet, options}: Scene, scores: SheetColumn[]): void {
  const found = scores.flatMap((column) => (column.isNumeric ? column.strayWords : []).map((code) => ({column, code})));
  // A row of units or a footnote has no numbers, and nothing outside the columns of scores.
  const isReading = (i: number) =>
    columns.some((each) => (scores.includes(each) ? !Number.isNaN(each.valueAt(i)) : each.textAt(i) !== ""));
  const uses = found
    .slice(0, 200)
    .flatMap(({column, code}) =>
      [...rows.keys()]
        .filter((i) => column.codes[i] === code && isReading(i))
        .map((i) => ({i, column, text: column.textAt(i)}))
    );
  const codes = [...new Set(uses.map(({text}) => text))];
  if (new Set(uses.map(({i}) => i)).size <= codes.length || codes.some((text) => /^[#(]|\d/.test(text))) return;
  const where = quoteAll(columnNames([...new Set(uses.map(({column}) => column))]), 4);
  const first = placeOf(rows[uses.reduce((least, {i}) => Math.min(least, i), Infinity)], sheet.sheets);
  throw new InputQuestion(
    `Among the numbers of ${where}, ${uses.length} cells say ${quoteAll(codes)}, the first in ${first}. What do they mean?`,
    [
      {
        label: "There is no score: treat them as missing",
        options: {missingValue: [...(options.missingValue ?? []), ...codes]}
      }
    ],
    {
      text: "If they stand for numbers, such as a limit of detection, put those in the file. If the column holds no scores, name those that do.",
      settings: ["wide"]
    }
  );
}
