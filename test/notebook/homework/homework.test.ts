import {readFileSync} from "node:fs";
import {csvParse, range} from "d3";
import {expect, test} from "vitest";
import {homeworkOf} from "../../../src/notebook/homework/assignment.js";
import {fingerprintOf, handInName, handInText, readHandIn} from "../../../src/notebook/homework/hand-in.js";
import {idsIn, keyAsCsv, keyFor, markBatch, marksAsCsv, scoreOf} from "../../../src/notebook/homework/marks.js";
import {paperFor, solutionsInR} from "../../../src/notebook/homework/questions.js";
import {needsR, runR} from "../../support/r.js";

const WHOLE = homeworkOf("", "");
const textsOf = (homework, id) => paperFor(homework, id).questions.map(({text}) => text);

/** A hand-in with every answer right to two decimals, but for `changes`. */
function handIn(id, changes = {}, homework = WHOLE) {
  const {study, questions} = paperFor(homework, id);
  const right = Object.fromEntries(questions.map(({label, answer}) => [label, answer.toFixed?.(2) ?? answer]));
  const text = handInText({id, homework, study: fingerprintOf(study), responses: {...right, ...changes}});
  return {name: handInName({id, homework}), text};
}

test("an ID and a name fix the study, whatever the capitals, the spaces and the parts", () => {
  const studyOf = (name, parts, id) => fingerprintOf(paperFor(homeworkOf(name, parts), id).study);
  expect(studyOf("Week 3", "2", " AB 12\u200b")).toBe(studyOf("week 3", "", "ab 12"));
  expect(textsOf(homeworkOf("", "2"), "x")).toEqual(textsOf(WHOLE, "x").slice(5, 11));
  const ids = range(20).map((n) => `s${1000 + n}`);
  expect(new Set([...ids.map((id) => studyOf("", "1", id)), studyOf("resit", "1", ids[0])]).size).toBe(21);
  expect(textsOf(homeworkOf("", "12"), ids[0])).not.toEqual(textsOf(homeworkOf("", "12"), ids[1]));
});

test("a hand-in of version 1 is still marked as it was", () => {
  const text = readFileSync("test/fixtures/homework-v1.json", "utf8");
  const [row] = markBatch([{name: "v1", text}], []);
  expect(row.answers.filter(({isRight}) => !isRight).map(({label}) => label)).toEqual(["Q8"]);
  expect([row.id, scoreOf(row)]).toEqual(["S-1042", 14]);
});

test("the worked solutions, run in R, give the key", async (context) => {
  needsR(context);
  const papers = [
    ...range(6).map((n) => paperFor(WHOLE, `student ${n}`)),
    ...[..."123"].map((part) => paperFor(homeworkOf("", part), "x"))
  ];
  const scripts = papers.map((paper) => `rm(list = ls())\n${solutionsInR(paper)}`);
  const printed = (await runR(["options(digits = 12)", ...scripts].join("\n"))).trim().split("\n");
  const keys = papers.flatMap(({questions}) =>
    questions.filter(({choices}) => !choices).map(({answer}) => expect.closeTo(answer, 6))
  );
  expect(printed.map((line) => Number(line.replace("[1]", "")))).toEqual(keys);
});

test("each student is marked by their own key, and the wrong order of terms is wrong", () => {
  const [ann, bob] = keyFor(WHOLE, ["ann", "bob"]);
  const answerOf = ({questions}, label) => questions.find((question) => question.label === label).answer;
  const copied = Object.fromEntries(["Q4", "Q7", "Q13"].map((label) => [label, `${answerOf(ann, label)}`]));
  const slips = {Q8: `${answerOf(ann, "Q7")}`, Q6: `${answerOf(ann, "Q6") + 0.02}`, Q3: "", Q14: "about 3"};
  const rows = markBatch([handIn("ann", slips), handIn("bob", copied), handIn("cy")], []);
  expect(answerOf(bob, "Q7")).not.toBe(answerOf(ann, "Q7"));
  const wrong = rows.map(({answers}) => answers.flatMap(({label, isRight}) => (isRight ? [] : label)).join());
  expect(wrong).toEqual(["Q3,Q6,Q8,Q14", "Q4,Q7,Q13", ""]);
  expect(rows[0].notes).toEqual([expect.stringMatching(/Not a number.*: Q14\.$/)]);
});

test("no change of one character goes unnoticed, but line ends and a byte-order mark do no harm", () => {
  const {text} = handIn("ann");
  const whole = readHandIn(text);
  expect(readHandIn(`\uFEFF${text.replaceAll("\n", "\r\n")}`)).toEqual(whole);
  for (const {index} of text.matchAll(/\S/g)) {
    for (const damaged of [
      text.slice(0, index),
      `${text.slice(0, index)}${text[index] === "7" ? "8" : "7"}${text.slice(index + 1)}`
    ]) {
      expect(readHandIn(damaged), damaged).toEqual({problem: expect.any(String)});
    }
  }
  expect(readHandIn(text.replace('"version": 1', '"version": 2')).problem).toContain("format 2");
  expect(["null", "[]", "3"].map(readHandIn)).toEqual(Array(3).fill({problem: "It is not a hand-in."}));
});

test("the marks name every file and every listed student, with no score for what is not marked", () => {
  const otherStudy = {name: "old.json", text: handInText({...readHandIn(handIn("eve").text), study: "0"})};
  const files = [
    {name: "cut.json", text: handIn("bob").text.slice(0, 99)},
    handIn("=1+1", {Q3: "@SUM(A1)", Q4: "−3"}),
    handIn("Ann"),
    handIn("ann", {Q6: "0"}),
    handIn("dee", {}, homeworkOf("last year", "2")),
    otherStudy,
    {name: "film.mov", text: null}
  ];
  const rows = csvParse(marksAsCsv(markBatch(files, idsIn("ann\r\n\n bob \nANN\ndee\neve"))));
  expect(rows.map(({id, score, note}) => [id, score, note])).toEqual([
    ["Ann", "15", "This ID has 2 files."],
    ["ann", "14", "This ID has 2 files."],
    ["bob", "", expect.stringContaining("Nothing handed in")],
    ["dee", "6", expect.stringContaining("It answers “last year”, part 2, not")],
    ["eve", "", expect.stringContaining("another study")],
    ["", "", expect.stringContaining("damaged")],
    ["'=1+1", "13", expect.stringContaining("not on your list")],
    ["", "", expect.stringContaining("too large")]
  ]);
  expect([rows[5].file, rows[6]["Q3 response"], rows[6]["Q4 response"]]).toEqual(["cut.json", "'@SUM(A1)", "-3"]);
  expect(csvParse(keyAsCsv(keyFor(WHOLE, ["=1+1"]))).map(({id}) => id)).toEqual(Array(15).fill("'=1+1"));
});
