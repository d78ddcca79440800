/** Case numbers that start again at each site, where each site has readers of its own, so that nothing repeats. */
import {quote} from "../../format/words.js";
import {labelShare, means} from "../names/meaning.js";
import {InputQuestion} from "../question.js";
import type {SheetColumn} from "../shape/column.js";
import {jointly, liesIn} from "../shape/partition.js";
import {Effects} from "../shape/statistics.js";
import {dimensionsAs, type Casting} from "./casting.js";
import {isNamedLikeCase, mayBeId} from "./keys.js";
import {columnNames} from "./scene.js";
import type {ScoreCells} from "./score-cells.js";

/** The column within which the cases' IDs start again, if the scores show that they do. Asks if they may. */
export function restartingColumn(
  casting: Casting,
  own: SheetColumn[],
  spare: SheetColumn[],
  scores: ScoreCells
): SheetColumn | undefined {
  const cases = jointly(dimensionsAs("case", casting).map(({levels}) => levels));
  const others = casting.dimensions.filter((_, d) => casting.roles[d] !== "case").map(({levels}) => levels);
  for (const column of spare) {
    if (means(column.written, "covariate") && !/batch|lot|charge/i.test(column.written)) continue;
    if (column.cells.length > Math.min(1000, column.codes.length / 2) || !mayBeId(column, scores)) continue;
    const groups = scores.by(column);
    const isHolder =
      isNamedLikeCase(column) || labelShare(groups.labels, "holder") > 0.7 || means(column.written, "holder");
    const holdsReaders = others.some((levels) => levels.size > groups.size && liesIn(levels, groups));
    if (!(isHolder || holdsReaders) || liesIn(groups, cases) || jointly([cases, groups]).size < 1.4 * cases.size)
      continue;
    const {share, ratio} = new Effects(scores.scores, [cases, groups, ...others]).unrelated(0, 1);
    const [isSure, isLikely] = Number.isNaN(ratio)
      ? [false, share > 0.6]
      : [ratio > 5 && share > 0.5, ratio > 4 && share > (isHolder ? 0.15 : 0.4)];
    if (isSure && isHolder) return column;
    if (!isLikely) continue;
    const [name, names] = [quote(column.name), columnNames(own)];
    const roles = names.map((each): [string, "case"] => [each, "case"]);
    throw new InputQuestion(
      `The same ${quote(names[0])} occurs under more than one ${name}, with quite different scores. Is it one case?`,
      [
        {
          label: `The IDs start again in each ${name}: these are different cases`,
          options: {case: [column.name, ...names]},
          roles: [[column.name, "case"], ...roles]
        },
        {label: `A case is the same in every ${name}`, options: {case: names}, roles}
      ]
    );
  }
}
