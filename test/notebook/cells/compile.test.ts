import * as aq from "arquero";
import * as d3 from "d3";
import {Matrix} from "ml-matrix";
import {expect, test, vi} from "vitest";
import {compileCell} from "../../../src/notebook/cells/compile.js";
import {explainError} from "../../../src/notebook/cells/explain.js";
import {mentionsIn} from "../../../src/notebook/cells/mentions.js";
import {parseCell} from "../../../src/notebook/cells/parse.js";
import {LAST_VALUE} from "../../../src/notebook/cells/values.js";
import {Endless} from "../../../src/notebook/cells/guard.js";

function run(source, page = {}, onStop = () => {}) {
  const {inputs, run} = compileCell("mine", source, onStop);
  return run([...inputs.keys()].map((name) => ({aq, d3, ...page})[name]));
}

function complaint(source, page) {
  try {
    run(source, page);
  } catch (error) {
    return explainError(error, "mine");
  }
}

test("a cell takes the names that it does not declare, and gives those that it does", () => {
  const {inputs, outputs} = compileCell(
    "mine",
    "const [a, {b}] = xs;\nfunction f(x) { return Math.abs(x * k); }",
    null
  );
  expect([Object.fromEntries(inputs), outputs]).toEqual([{xs: 1, k: 2}, ["a", "b", "f"]]);
});

test.for([
  "while (true) {}",
  "while (true);",
  "for (;;) continue;",
  "let n = 0; do n++; while (n > 0)",
  "outer: for (;;) { for (;;) continue outer; }",
  "const xs = [1]; for (const x of xs) xs.push(x);",
  "[1].map(() => { for (let i = 0; i < 9; i--); });",
  "while (true) try { while (true); } catch {}",
  "function* ones() { while (true) yield 1; } const all = [...ones()];",
  "const f = (n) => n ? f(n - 1) + f(n - 1) : 0; f(99);",
  "function f(n) { return n && [n - 1, n - 1].map(f).length; } f(99);",
  "class A { get x() { for (;;); } } new A().x;",
  "const xs = d3.range(1e5); d3.sum(xs, () => d3.sum(xs, (x) => x));"
])("%s is stopped", (source) => {
  // Each look at the clock finds it later, which spares the test the wait.
  let now = 0;
  const clock = vi.spyOn(Date, "now").mockImplementation(() => (now += 1));
  const onStop = vi.fn();
  try {
    expect(() => run(source, {}, onStop)).toThrow(Endless);
  } finally {
    clock.mockRestore();
  }
  expect(onStop).toHaveBeenCalledOnce();
});

test("a cell that ends in an expression gives its value too", () => {
  expect(run("const a = 2\na * 3 // six")).toEqual({a: 2, [LAST_VALUE]: 6});
  expect(run("[1, 2].map((x) => x + k);", {k: 1})).toEqual({[LAST_VALUE]: [2, 3]});
  expect(compileCell("1", "const a = 2; a", null).outputs).toEqual(["a"]);
});

test.for([
  ["const a = x\n  ^ 2;", [/^Line 2: .*\^ is not a power/]],
  ["let a = xs.map((x) => (x)^2);\na ^= 2;", [/^Lines 1, 2: /]],
  ["x <- 3", [/^Line 1: .*const x/]],
  ["const a = x ** 2 <-1, b = /^R/.test('2^3'); // x^2", []]
])("%j is warned of if it is R", ([source, warnings]) => {
  expect(compileCell("mine", source, null).warnings).toEqual(warnings.map((words) => expect.stringMatching(words)));
});

test("a mention is a name of the page's or the cell's, or a known function, and never a parameter", () => {
  const source = "const d = d3.mean(rows.map((d) => d.score));\nconst e = d + rows[map];";
  const mentions = mentionsIn(source, parseCell(source).program);
  expect(mentions.map(([, , name]) => name).join(" ")).toBe("d d3 d3.mean rows .map e d rows map");
  expect(mentions.map(([from, to]) => source.slice(from, to)).join(" ")).toBe("d d3 mean rows map e d rows map");
});

test("a function is guarded when another cell calls it", () => {
  const {forever} = run("const forever = () => { for (;;); };");
  expect(forever).toThrow(Endless);
});

test("the guard changes nothing that ends", () => {
  const {total, sorted, means, curried} = run(`let total = 0;
    for (const n of [1, 2]) if (n > 1) while (total < 5) total++; else total--
    function nothing(){}
    const sorted = d3.sort([1, 3, 2], (a, b) => b - a), curried = ((a) => (b) => ({a, b}))(1)(2);
    const means = aq.table({x: [1, 2, 6]}).filter((d) => d.x > 1).rollup({m: (d) => aq.op.mean(d.x)}).objects();`);
  expect([total, sorted, means, curried]).toEqual([5, [3, 2, 1], [{m: 4}], {a: 1, b: 2}]);
});

test("a cell cannot change the page's data", () => {
  const fresh = () => ({rows: [{x: 1}, {x: 2}], means: new Map([["a", 1]]), H: Matrix.eye(2)});
  const page = fresh();
  run("rows[0].x = 9; rows.reverse(); means.clear(); H.mul(2);", page);
  expect(page).toEqual(fresh());
});

test.for([
  ["const a = 1;\nconst b = (a +;", /^Line 2: JavaScript cannot read this/],
  ["const a = 1;\n\nconst b = a.x.y;", /^Line 3: Cannot read properties of undefined/],
  ["const f = (n) => f(n + 1);\nf(0);", /calls itself without end/],
  ["N = 3;", /^Line 1: A const, or a name from another cell, cannot be changed/],
  ["const x = await 1;", /^Line 1: .*cannot use async or await/],
  ["\nimport('./x.js');", /^Line 2: .*cannot import/],
  ["throw 3", /^The cell threw 3\.$/]
])("%j is explained", ([source, words]) => expect(complaint(source, {N: 1})).toMatch(words));
