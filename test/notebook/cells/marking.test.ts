import {expect, test} from "vitest";
import {markResponse, typedNumber} from "../../../src/notebook/cells/marking.js";

test("numbers are read as people type them", () => {
  const texts = ["−1.5", " 1,5", "1,200", "0,125", "7/2", "95%", ".5", "1e2"];
  expect(texts.map(typedNumber)).toEqual([-1.5, 1.5, 1200, 0.125, 3.5, 95, 0.5, 100]);
  for (const text of ["", "ten", "1/0", "1/2/3", "0x10", "1+1", "Infinity"]) expect(typedNumber(text), text).toBeNull();
});

test("a whole number must be exact, and another within 1%", () => {
  const marks = (answer, ...responses) => responses.map((response) => markResponse(response, {answer}).mark);
  expect(marks(200, "200", "201", "")).toEqual(["right", "wrong", "unreadable"]);
  expect(marks(12.345, "12.3", "12", "-12.3")).toEqual(["right", "wrong", "wrong"]);
});

test("a mistake has its hint, even close to the answer; one that is the answer has none", () => {
  const key = {
    answer: 100.1,
    mistakes: [
      [100.1, "same"],
      [100.6, "near"],
      [50.05, "half"]
    ]
  };
  expect(["100.1", "100.6", "50", "7"].map((response) => markResponse(response, key))).toEqual([
    {mark: "right"},
    {mark: "wrong", hint: "near"},
    {mark: "wrong", hint: "half"},
    {mark: "wrong"}
  ]);
  const choice = {answer: "up", mistakes: [["down", "no"]]};
  expect(["up", "down", ""].map((response) => markResponse(response, choice).mark)).toEqual([
    "right",
    "wrong",
    "unreadable"
  ]);
});
