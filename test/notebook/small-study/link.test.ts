import {expect, test} from "vitest";
import {decodeStudy, encodeStudy} from "../../../src/notebook/small-study/link.js";
import {indexOf} from "../../../src/notebook/small-study/small-study.js";
import {FROZEN_V1, states} from "./states.js";

test("a version 1 link keeps its meaning", () => {
  const {study} = decodeStudy(FROZEN_V1);
  const at = (panel, reader, kase) => study[indexOf({panel, reader, kase})];
  expect(at(0, 0, 0)).toEqual({score: 19, read: true});
  expect(at(0, 0, 4)).toEqual({score: 44, read: false});
  expect(at(0, 3, 5)).toEqual({score: 38, read: true});
  expect(at(1, 0, 1)).toEqual({score: -7.25, read: true});
  expect(at(1, 2, 1)).toEqual({score: 59, read: false});
  expect(at(2, 1, 1)).toEqual({score: 67, read: true});
  expect(study.filter(({read}) => read)).toHaveLength(53);
});

test("any study survives a URL, unescaped", () => {
  for (const study of states(100)) {
    const text = encodeStudy(study);
    expect(new URLSearchParams({study: text}).toString()).toBe(`study=${text}`);
    expect(decodeStudy(text).study).toEqual(study.map(({score, read}) => ({score: score + 0, read})));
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
  expect(decodeStudy("2_anything").problem).toContain("format 2");
  expect(decodeStudy("<b>_1").problem).toMatch(/^[^<]*damaged/);
});
