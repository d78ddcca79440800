import {expect, test} from "vitest";
import {checkNumberOf, decodeStudy, encodeStudy} from "../../../src/notebook/small-study/link.js";
import {entryAt, isSame} from "../../../src/notebook/small-study/small-study.js";
import {FROZEN_V1, largestStudy, states} from "./states.js";

test("a version 1 link keeps its meaning", () => {
  const {study} = decodeStudy(FROZEN_V1);
  const at = (panel, reader, kase) => entryAt(study, {panel, reader, kase});
  expect(at(0, 0, 0)).toEqual({score: 19, read: true});
  expect(at(0, 0, 4)).toEqual({score: 44, read: false});
  expect(at(0, 3, 5)).toEqual({score: 38, read: true});
  expect(at(1, 0, 1)).toEqual({score: -7.25, read: true});
  expect(at(1, 2, 1)).toEqual({score: 59, read: false});
  expect(at(2, 1, 1)).toEqual({score: 67, read: true});
  expect(study.entries.filter(({read}) => read)).toHaveLength(53);
});

test("a version 2 link keeps its meaning, and its size is bounded", () => {
  const signed = (text) => `${text}_${checkNumberOf(text)}`;
  expect(decodeStudy("2_1_2_1.125_x7_x_-3_x_x_c8293").study).toEqual({
    readers: 1,
    cases: 2,
    entries: [
      [1.125, true],
      [7, false],
      [null, false],
      [-3, true],
      [null, false],
      [null, false]
    ].map(([score, read]) => ({score, read})),
    labels: {readers: ["R1"], cases: ["C1", "C2"], modalities: ["A", "B"]}
  });
  for (const head of ["2_9_1", "2_0_0", "2_1e9_1e9", "2_1.5_6"]) {
    expect(decodeStudy(signed(head + "_1".repeat(27))).problem).toContain("damaged");
  }
});

test("any study survives a URL, unescaped", () => {
  for (const study of [...states(100), largestStudy()]) {
    const text = encodeStudy(study);
    expect(new URLSearchParams({study: text}).toString()).toBe(`study=${text}`);
    expect(isSame(decodeStudy(text).study, study)).toBe(true);
  }
});

test("a link that is cut short, or has any one character changed or lost, is refused", () => {
  for (let i = 0; i < FROZEN_V1.length; i++) {
    const [head, tail] = [FROZEN_V1.slice(0, i), FROZEN_V1.slice(i + 1)];
    for (const text of [head, head + tail, head + (FROZEN_V1[i] === "7" ? "8" : "7") + tail]) {
      expect(decodeStudy(text), text).toEqual({problem: expect.stringContaining("link")});
    }
  }
});

test("a later format is told from damage, and other text is not repeated", () => {
  expect(decodeStudy("3_anything").problem).toContain("format 3");
  expect(decodeStudy("<b>_1").problem).toMatch(/^[^<]*damaged/);
});
