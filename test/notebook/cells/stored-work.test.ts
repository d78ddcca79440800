import {expect, test} from "vitest";
import {workFrom} from "../../../src/notebook/cells/stored-work.js";

const WORK = {
  version: 1,
  edits: {"rss-mean": "const mean = 0;"},
  added: [{number: 2, after: "rss-mean", source: "mean"}],
  answers: {df: {response: "15", checked: {response: "15", answer: 15}}}
};

test("stored work of version 1 is read whole, and its damaged parts are left out", () => {
  expect(workFrom(JSON.stringify(WORK))).toEqual(WORK);
  const damaged = {
    version: 1,
    edits: {...WORK.edits, other: 3},
    added: [null, {number: "1", after: null, source: ""}, ...WORK.added, ...WORK.added],
    answers: {...WORK.answers, none: null, half: {response: "1", checked: null}}
  };
  expect(workFrom(JSON.stringify(damaged))).toEqual(WORK);
});

test.for([null, "{", "null", "[1]", JSON.stringify({...WORK, version: 2})])("%j holds no work", (text) => {
  expect(workFrom(text)).toEqual({version: 1, edits: {}, added: [], answers: {}});
});
