/**
 * The sheets that a release read rightly, and that now bring a question. The same bytes are also a sheet that it
 * misread, or would be but for words that mean nothing to it, so one choice must lead to each meaning.
 */
import {expect, test} from "vitest";
import {readStudy} from "../../src/index.js";
import {across, ASKED, byCase} from "./examples.js";
import {randomSheet, SHEET_STYLES} from "./random-sheets.js";

const plain = (seed) => randomSheet(seed, SHEET_STYLES.plain).files;

test.for([
  ["two readers with unfamiliar names, or two methods", plain(635), "--layout by-reader", "--layout by-modality"],
  [
    "a few readers with one unfamiliar name and a number, or repeats",
    plain(1168),
    "--layout by-reader",
    "--layout by-replicate"
  ],
  ["a reader who happens to scatter least, or a reference", plain(667), "--wide pigevix", "--reference pigevix"],
  [
    "unfamiliar readers who differ as much as the cases do, or different measures",
    randomSheet(391).files,
    "--layout by-modality-reader",
    "--layout by-modality-measure"
  ],
  [
    "a few slides with two regions that score much alike, or two methods numbered 1 and 2",
    randomSheet(61959).files,
    "--case digudex",
    "--modality digudex"
  ],
  [
    "readers called AP and CC, or two axes",
    byCase("Case,AP,CC", (c) => [c, across(c).slice(0, 2)]),
    "--layout by-reader",
    "--layout by-modality"
  ],
  [
    "treatments that are modalities, or a trial's arms",
    ASKED["a trial's arms"][0],
    "--modality Treatment",
    "--modality none"
  ],
  [
    "readers called V1 to V4, or visits",
    byCase("Case,V1,V2,V3,V4", (c) => [c, across(c)]),
    "--layout by-reader",
    "--layout by-modality"
  ],
  [
    "readers with abbreviations for names, or methods",
    byCase("Case,XUL,QOV,ZIB", (c) => [c, across(c).slice(0, 3)]),
    "--layout by-reader",
    "--layout by-modality"
  ],
  [
    "participants who scored unfamiliar cases, or who are the cases",
    ASKED["participants, with a column for each of many tests"][0],
    "--layout by-case",
    "--case Participant"
  ]
] as const)("%s", async ([, files, ...meanings]) => {
  const {choices} = await readStudy(files).catch((error) => error);
  for (const flags of meanings)
    expect(choices.map((choice) => choice.flags)).toContainEqual(expect.stringContaining(flags));
});
