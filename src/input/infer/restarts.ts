/** Case numbers that start again at each site, where each site has readers of its own, so that nothing repeats. */
import {quote} from "../../format/words.js";
import {labelShare, means} from "../names/meaning.js";
import {InputQuestion} from "../question.js";
import type {SheetColumn} from "../shape/column.js";
import {jointly, liesIn} from "../shape/partition.js";
import {Effects} from "../shape/statistics.js";
import {playing} from "./casting.js";
import type {Cased} from "./dimensions.js";
import {isNamedLikeCase, mayBeId} from "./keys.js";
import {columnNames} from "./scene.js";

/** The column within which the cases' IDs start again, if the scores show that they do. Asks if they may. */
export function restartingColumn({spare, cells, notes, casting, cases, own}: Cased): SheetColumn | undefined {
  const others = casting.filter(({role}) => role !== "case").map(({levels}) => levels);
  for (const column of own.length > 0 ? spare : []) {
    if (means(column.written, "covariate") && !/batch|lot|charge/i.test(column.written)) continue;
    if (column.cells.length > Math.min(1000, column.codes.length / 2) || !mayBeId(column, cells)) continue;
    const groups = cells.by(column);
    const isHolder = isNamedLikeCase(column) || labelShare(groups.labels, "holder") > 0.7;
    const holdsReaders = playing("reader", casting).some(
      ({levels}) => levels.size > groups.size && liesIn(levels, groups)
    );
    if (!(isHolder || holdsReaders) || liesIn(cases, groups) || jointly([cases, groups]).size < 1.4 * cases.size)
      continue;
    const {share, ratio} = new Effects(cells.scores, [cases, groups, ...others]).unrelated(0, 1);
    if (!(Number.isNaN(ratio) ? share > 0.6 : ratio > 4 && share > (isHolder ? 0.15 : 0.4))) continue;
    const [name, names] = [quote(column.name), columnNames(own)];
    if (isHolder && ratio > 5 && share > 0.5) {
      const finding = `The IDs of ${quote(names[0])} start again in each ${name}, as their scores show.`;
      const advice = "If they do not, take that column alone as the case.";
      notes.push({code: "ids-restart", finding, advice, remedy: {case: names[0]}});
      return column;
    }
    const question = `The same ${quote(names[0])} occurs under more than one ${name}, with quite different scores. Is it one case?`;
    throw new InputQuestion(question, [
      {label: `They are different cases in each ${name}`, options: {case: [column.name, ...names]}},
      {label: `A case is the same in every ${name}`, options: {case: names}}
    ]);
  }
}
