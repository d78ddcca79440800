/** Tries every way to give the dimensions their roles, and weighs each by the rules. */
import {sum} from "../../math/vectors.js";
import {HEADING_ROLES, type HeadingRole, type Role} from "../options.js";
import type {Casting, Dimension} from "./casting.js";
import {CLEAR_LEAD, COUNT_RULES, NAME_RULES, SHAPE_RULES, type RoleRule} from "./role-rules.js";
import {isRowOrder} from "./scene.js";
import type {ScoreShape} from "./score-shape.js";

const BY_ORDER: HeadingRole[] = ["replicate", "case", "reader"];

/** How many dimensions may share a role. */
const MOST: Partial<Record<HeadingRole, number>> = {case: 3, measure: 2};

function* castingsOf(
  dimensions: Dimension[],
  open: HeadingRole[][],
  roles: HeadingRole[] = []
): Generator<HeadingRole[]> {
  if (roles.length === open.length) return roles.includes("case") ? yield roles : undefined;
  const {fixed} = dimensions[roles.length];
  for (const role of open[roles.length]) {
    const taken = dimensions.filter((other, d) => (other.fixed ?? roles[d]) === role).length;
    if (fixed || taken < (MOST[role] ?? 1)) yield* castingsOf(dimensions, open, [...roles, role]);
  }
}

function weightBy<Facts>(rules: RoleRule<Facts>[], facts: Facts, role: HeadingRole): number {
  return sum(rules.map(({weights, holds}) => (weights[role] ? weights[role] * Number(holds(facts)) : 0)));
}

/** All castings, the likeliest first. */
export function weighed(
  all: Dimension[],
  shape: ScoreShape,
  barred: ReadonlySet<Role>,
  hasReference: boolean
): Casting[] {
  const weightsBy = (rules: typeof NAME_RULES) =>
    all.map((is) => new Map(HEADING_ROLES.map((role) => [role, is.fixed ? 0 : weightBy(rules, {...is, all}, role)])));
  const [byName, byCount] = [NAME_RULES, COUNT_RULES].map(weightsBy);
  const named = byName.map((weights) => HEADING_ROLES.filter((role) => weights.get(role)! >= CLEAR_LEAD));
  const open = all.map(({fixed, column}, d) => {
    const roles = isRowOrder(column)
      ? BY_ORDER
      : HEADING_ROLES.filter((role) => role !== "item" || named[d].includes(role));
    return fixed ? [fixed] : roles.filter((role) => !barred.has(role));
  });
  const castings = [...castingsOf(all, open)];

  function weightOf(roles: HeadingRole[]): number {
    const members = [...roles.keys()].filter((d) => roles[d] === "case");
    const primary = members.reduce((a, b) => (shape.main(b).share > shape.main(a).share ? b : a));
    const weights = roles.map((role, d) => {
      const cast = {...all[d], d, roles, isNamed: named[d].includes(role), primary, shape, hasReference};
      return byName[d].get(role)! + byCount[d].get(role)! + weightBy(SHAPE_RULES, cast, role);
    });
    return sum(weights);
  }
  return castings
    .map((roles) => ({dimensions: all, roles, named, weight: castings.length > 1 ? weightOf(roles) : 0}))
    .sort((a, b) => b.weight - a.weight);
}
