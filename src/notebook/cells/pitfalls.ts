/** Habits from R that mean something else in JavaScript. */
import {getLineInfo, type Program} from "acorn";
import {full} from "acorn-walk";

const CARET =
  "In JavaScript ^ is not a power. It compares the bits of whole numbers, so 3 ^ 2 is 1. Write ** instead: 3 ** 2 is 9.";
const ARROW = "JavaScript reads x <- 1 as “x is less than −1”. To name a value, write const x = 1.";

/** Warnings on code that runs, but not as someone who knows R would expect. */
export function pitfallsIn(source: string, program: Program): string[] {
  const lines = new Map<string, Set<number>>();
  const note = (warning: string, at: number) =>
    lines.set(warning, (lines.get(warning) ?? new Set<number>()).add(getLineInfo(source, at).line));
  full(program, (node) => {
    if (node.type !== "BinaryExpression" && node.type !== "AssignmentExpression") return;
    const between = source.slice(node.left.end, node.right.start + 1);
    if (node.operator.startsWith("^")) note(CARET, node.left.end + between.indexOf("^"));
    if (node.operator === "<" && /<-$/.test(between) && source[node.right.start + 1] === " ") note(ARROW, node.start);
  });
  return Array.from(lines, ([warning, at]) => {
    return `${at.size > 1 ? "Lines" : "Line"} ${[...at].sort((a, b) => a - b).join(", ")}: ${warning}`;
  });
}

const FROM_R: Readonly<Record<string, string>> = {
  sum: "d3.sum(x)",
  mean: "d3.mean(x)",
  median: "d3.median(x)",
  sd: "d3.deviation(x)",
  min: "d3.min(x)",
  max: "d3.max(x)",
  sqrt: "Math.sqrt(x)",
  abs: "Math.abs(x)",
  log: "Math.log(x)",
  exp: "Math.exp(x)",
  c: "[1, 2, 3] for c(1, 2, 3)",
  nrow: "x.length",
  plot: "Plot.plot({marks: [ … ]})",
  TRUE: "true",
  FALSE: "false",
  NULL: "null",
  NA: "null"
};

/** What to say of a name that nothing declares. */
export function explainUnknown(name: string): string {
  const advice = Object.hasOwn(FROM_R, name)
    ? `If you mean R’s, JavaScript writes ${FROM_R[name]}.`
    : `Check its spelling and its capitals. A new name begins with const, as in const ${name} = 1.`;
  return `${name} is not defined. ${advice}`;
}
