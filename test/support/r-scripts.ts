import {expect} from "vitest";
import {PAGE_MARK} from "../../src/notebook/chapters/shared/r-script.js";
import {runR} from "./r.js";

/** Each expression that a script prints, with the rows of the page's numbers that stand under it. */
function claimsOf(script) {
  const claims = [];
  script.split("\n").forEach((line, n, lines) => {
    if (!line.startsWith(PAGE_MARK)) return;
    if (!lines[n - 1].startsWith(PAGE_MARK)) claims.push({expression: lines[n - 1], rows: []});
    claims.at(-1).rows.push(line.slice(PAGE_MARK.length).trim().split(/ +/).map(Number));
  });
  return claims;
}

/**
 * Runs some of the chapters' scripts, by name, in one session of R. R must give each number that they claim for the
 * page to six digits, or to four for REML. A number that is nearly zero is judged against the largest in its result.
 */
export async function expectRAgrees(scripts) {
  const entries = Object.entries(scripts).map(([name, script]) => ({name, script, claims: claimsOf(script)}));
  const printing = ({expression}) => `cat("@", format(c(t(as.matrix(${expression}))), digits = 15), "\\n")`;
  const program = entries.map(({script, claims}) => ["local({", script, ...claims.map(printing), "})"].join("\n"));
  const lines = (await runR(program.join("\n"))).split("\n").filter((line) => line.startsWith("@"));
  for (const {name, claims} of entries) {
    expect(claims.length, name).toBeGreaterThan(0);
    for (const {expression, rows} of claims) {
      const [claimed, found] = [rows.flat(), lines.shift().slice(1).trim().split(/ +/).map(Number)];
      const [tolerance, floor] = expression === "reml" ? [5e-5, 1e-3] : [1e-6, 1e-6];
      const least = floor * Math.max(...claimed.map(Math.abs));
      const isClose = (x, i) => Math.abs(x - claimed[i]) <= tolerance * Math.max(Math.abs(claimed[i]), least);
      expect
        .soft(
          found.map((x, i) => (isClose(x, i) ? claimed[i] : x)),
          `${name}: ${expression}`
        )
        .toEqual(claimed);
    }
  }
}
