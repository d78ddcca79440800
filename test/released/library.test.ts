import {readFileSync} from "node:fs";
import {createRequire} from "node:module";
import {describe, expect, test} from "vitest";
import * as library from "../../lib/index.js";
import {CALLS} from "./calls.js";
import {expectKept} from "./compare.js";
import {recordsOf} from "./records.js";

const VALUES = "analyze analyzeBy assignmentsOf InputError InputQuestion pilotOf plan readStudy".split(" ");
const TYPES = `AnalyzeOptions AnovaRow Assignment Candidate Comparison Component Confounded Consensus Estimate Interval
  Method ModelRow Pilot Plan PlanOptions PlanSettings Precision Refusal Report Result Row SetAside Source Term
  Warning Answer Check Evidence Held InputOptions MixedComponent MixedSource ProfilePoint ReadingChoice Remedy StudyRows
  SubgroupReports Verdict`.split(/\s+/);

describe.for(Object.keys(CALLS))("as released: %s", (group) => {
  const records = recordsOf(group);
  for (const [name, call] of Object.entries(CALLS[group])) {
    test(name, async () => expectKept(await call(library), records[name], {restsOnReml: name.includes("pilot")}));
  }
  test("every call has its record", () => expect(Object.keys(records)).toEqual(Object.keys(CALLS[group])));
});

test("the package leads to the library, its types and the command", () => {
  expect(JSON.parse(readFileSync("package.json", "utf8"))).toMatchObject({
    name: "mrmc-loa",
    type: "module",
    exports: {".": {types: "./lib/index.d.ts", default: "./lib/index.js"}, "./package.json": "./package.json"},
    bin: {"mrmc-loa": "lib/cli/main.js"}
  });
});

test("bad rows and options throw an InputError", () => {
  const {analyze, InputError, pilotOf, plan} = library;
  expect(new InputError("Bad.")).toBeInstanceOf(Error);
  expect(() => analyze([{readerID: 1, caseID: 1, modalityID: "A", score: "high"}])).toThrow(InputError);
  expect(() => pilotOf([])).toThrow(InputError);
  expect(() => plan({})).toThrow(InputError);
});

test("every released value and type is exported and declared", () => {
  for (const name of VALUES) expect(library[name], name).toBeTypeOf("function");

  const ts = createRequire(import.meta.url)("typescript");
  const program = ts.createProgram(["lib/index.d.ts"], {module: ts.ModuleKind.NodeNext, noLib: true, types: []});
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile("lib/index.d.ts")));
  const declaredAs = (kind) =>
    exported.flatMap((symbol) => {
      const {flags, declarations} = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      return declarations && flags & kind ? [symbol.name] : [];
    });
  expect(declaredAs(ts.SymbolFlags.Value)).toEqual(expect.arrayContaining(VALUES));
  expect(declaredAs(ts.SymbolFlags.Type)).toEqual(expect.arrayContaining(TYPES));
});
