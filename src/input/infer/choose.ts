/** Takes the casting that clearly leads and raises no doubt. Otherwise, asks. */
import {InputError} from "../../study/error.js";
import {isSamePartition, jointly} from "../shape/partition.js";
import {isCompared, playing, type Cast, type Casting} from "./casting.js";
import {dimensionSets, type Search} from "./dimensions.js";
import {DOUBTS} from "./doubts.js";
import {nothingToCompare} from "./no-study.js";
import {whichRoles} from "./role-question.js";
import {CLEAR_LEAD} from "./role-rules.js";
import {ScoreShape} from "./score-shape.js";
import {areVersions} from "./versions.js";
import {weighed} from "./weigh.js";

/** Whether two castings give the same study, as when one names the cases by their files and one by their numbers. */
function isSameStudy(a: Casting, b: Casting): boolean {
  return [...a, ...b].every(({role}) => {
    const [ours, theirs] = [a, b].map((casting) => playing(role, casting).map(({levels}) => levels));
    return ours.length > 0 && theirs.length > 0 && isSamePartition(jointly(ours), jointly(theirs));
  });
}

export function chosenCasting(search: Search): Casting | "one sheet" {
  const {scene, named, cells} = search;
  const {options} = scene;
  // Unless the layout says so, headings are no cases once the case's column is given, and no measures beside a reference.
  const isAllowed = ({role, fixed, column}: Cast) =>
    fixed || column || !((role === "case" && options.case !== undefined) || (role === "measure" && named.reference));
  const [lead, ...rivals] = dimensionSets(search).flatMap((dimensions) => {
    const shape = new ScoreShape(dimensions, cells);
    const ranking = weighed(dimensions, shape, named).filter(({casting}) => casting.every(isAllowed));
    return ranking.length > 0 ? {shape, ranking, ...ranking[0]} : [];
  });
  if (!lead)
    throw new InputError("With the roles that were given, nothing is left to name the cases. Say which column does.", {
      settings: ["case"]
    });
  const {casting: best, ranking, shape} = lead;
  if (areVersions(scene, best)) return "one sheet";
  const others = rivals.map(({casting}) => casting).filter((casting) => !isSameStudy(casting, best));
  const close = ranking.filter(({weight}) => weight > lead.weight - CLEAR_LEAD);
  const doubts = best.map((is) =>
    DOUBTS.filter(({holds}) => !is.fixed && holds({...is, casting: best, shape, options}))
  );
  const isUnclear = ({d, role, column}: Cast) =>
    doubts[d].length > 0 ||
    close.some(({casting}) => casting[d].role !== role) ||
    others.some((casting) => casting.every((other) => other.column !== column));
  if (!best.some(isUnclear) && others.length === 0) return best;

  // What the headings stand for hangs on what a row is, so if either is unclear, no guess is made of the headings.
  const open = best.filter((is) => isUnclear(is) || (is.isHeading && is.isGuess));
  // A choice must leave something to compare, and keeps the roles that names settle and that are not in doubt.
  const kept = best.filter((is) => !is.isGuess && !open.includes(is));
  const offered = ranking
    .map(({casting}) => casting)
    .filter((casting) => (named.reference ?? named.differences) || casting.some(isCompared))
    .filter((casting) => kept.every(({d, role}) => casting[d].role === role));
  if (offered.length === 0) throw nothingToCompare(search);
  const isOfHeadings = open.some(({isHeading}) => isHeading);
  const reasons = doubts.filter((_, d) => best[d].isHeading || !isOfHeadings).flat();
  const why = DOUBTS.find((doubt) => doubt.why && reasons.includes(doubt))?.why;
  // A question with a single choice is worth asking only if there is something to warn of.
  const isWarned = why || open.some(({isSheet, role}) => isSheet || role === "measure");
  if (offered.length + others.length === 1 && offered[0] === best && !isWarned) return best;
  throw whichRoles(offered.toSpliced(2, 0, ...others), open, why, search);
}
