/** Tries every way to give the dimensions their roles, and weighs each by the rules. */
import {sum} from "../../math/vectors.js";
import {HEADING_ROLES, type HeadingRole} from "../options.js";
import {playing, type Cast, type Casting, type Dimension} from "./casting.js";
import type {Named} from "./named.js";
import {CLEAR_LEAD, COUNT_RULES, NAME_RULES, SHAPE_RULES, type RoleRule} from "./role-rules.js";
import {isRowOrder} from "./scene.js";
import type {ScoreShape} from "./score-shape.js";

/** How many dimensions may share a role. */
const MOST: Partial<Record<HeadingRole, number>> = {case: 3, measure: 2};

function weightBy<Facts>(rules: RoleRule<Facts>[], facts: Facts, role: HeadingRole): number {
  return sum(rules.map(({weights, holds}) => (weights[role] ? weights[role] * Number(holds(facts)) : 0)));
}

/** The roles that a dimension may have, each with the weight that its names and its count give. */
function castsOf(d: number, all: Dimension[], {barred}: Named): (Cast & {weight: number})[] {
  const is = {...all[d], all};
  if (is.fixed) return [{...all[d], d, role: is.fixed, named: [is.fixed], isGuess: false, weight: 0}];
  const named = HEADING_ROLES.filter((role) => weightBy(NAME_RULES, is, role) >= CLEAR_LEAD);
  const roles: readonly HeadingRole[] = isRowOrder(is.column) ? ["replicate", "case", "reader"] : HEADING_ROLES;
  return roles
    .filter((role) => !barred.has(role) && (role !== "item" || named.includes(role)))
    .map((role) => {
      const weight = weightBy([...NAME_RULES, ...COUNT_RULES], is, role);
      return {...all[d], d, role, named, isGuess: !named.includes(role), weight};
    });
}

/** All castings, the likeliest first. */
export function weighed(all: Dimension[], shape: ScoreShape, named: Named): {casting: Casting; weight: number}[] {
  let castings: ReturnType<typeof castsOf>[] = [[]];
  for (const d of all.keys()) {
    const casts = castsOf(d, all, named);
    const hasRoom = ({fixed, role}: Cast, earlier: Casting) =>
      fixed || all.filter((other, e) => (other.fixed ?? earlier[e]?.role) === role).length < (MOST[role] ?? 1);
    castings = castings.flatMap((earlier) => casts.filter((is) => hasRoom(is, earlier)).map((is) => [...earlier, is]));
  }
  function weightOf(casting: (typeof castings)[number]): number {
    const explained = ({d}: Cast) => shape.effects.main(d).share;
    const primary = playing("case", casting).reduce((a, b) => (explained(b) > explained(a) ? b : a));
    const scene = {casting, primary, shape, hasReference: !!(named.reference ?? named.differences)};
    return sum(casting.map((is) => is.weight + weightBy(SHAPE_RULES, {...is, ...scene}, is.role)));
  }
  return castings
    .filter((casting) => playing("case", casting).length > 0)
    .map((casting, _, {length}) => ({casting, weight: length > 1 ? weightOf(casting) : 0}))
    .sort((a, b) => b.weight - a.weight);
}
