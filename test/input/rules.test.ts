import {expect, test} from "vitest";
import {fateOf, fateWithout, TABLES} from "./rules.js";

/** For each rule, a sheet that fares worse without it. A rule that has none should be deleted. */
const NEEDED_BY = {
  "an ID or a counter": "layout 6",
  "named like an ID": "slide numbers that track the scores",
  "the same in every row": "a constant beside two methods",
  "a summary": "a mean that was typed in",
  "named like a covariate": "an age that tracks the scores",
  "the same for all of a case's readings": "layout 10",
  "the same for all of a reader's readings": "years of practice beside the scores",
  "not named as the score": "a second column that follows the case",
  "computed from its row": "a mean for each block, and an age",
  "unrelated to the case": "an order of reading and a time",
  "named like a reference": "a truth beside unfamiliar readers",
  "off the scale and not tracking, it is something else": "coordinates and statistics",
  "on the scale but clearly not tracking, it is something else": "a mean for each block, and an age",
  "a familiar name stays, even in other units": "a reader in fractions",
  "tracking on another scale is in doubt": "a column that tracks the scores on another scale",
  "a strange name beside a series of names is in doubt":
    "a strange column that tracks a grid of readers and modalities",
  "a strange name must track a familiar one, or its only peer": "a weight beside two methods, in a few rows",
  "tracking less well than the others is in doubt": "a column on the scale that tracks the scores loosely",
  "a case explains the scores, and an order of reading does not": "an order of reading that is numbered like the cases",
  "familiar names and words are IDs": "a turn beside the modality",
  "a design's factors are crossed": "layout 14",
  "the heading names readers": "two readers under a German heading",
  "the heading names modalities": "two methods under a German heading",
  "the heading names repeats": "a column of sessions",
  "the heading names cases": "lesions with IDs of their own",
  "participants may be the readers": "participants who are the readers",
  "the heading names conditions": "a column of postures",
  "the labels name people": "subjects in rows who are the readers",
  "the labels name methods": "headers in Hungarian",
  "a reader beside an algorithm is a modality": "a reader and an algorithm",
  "the labels name cases": "two images that score alike",
  "the labels name repeats": "kind 5",
  "r1 and initials are readers": "two readers' initials",
  "m1 is a modality": "m1 and m2",
  "A and B beside readers are modalities": "A and B for one case",
  "the items of a questionnaire are added up": "a questionnaire's items",
  "two of a kind are modalities": "layout 14",
  "three may be readers": "layout 14",
  "four or more are readers": "subjects in rows who are the readers",
  "six or more are no modalities": "layout 120",
  "three or more side by side are readers": "layout 29",
  "letters lean to modalities": "layout 14",
  "modalities and measures have names": "kind 21",
  "repeats are few and numbered": "layout 1",
  "technical terms are no readers": "three methods with one analyte",
  "readers have names": "a case's scores with nothing to tell them apart",
  "most studies have one measure": "an order of reading and a time",
  "cases explain the scores": "more readers than cases, in no language",
  "cases outnumber all else": "kind 19",
  "one column names a case": "subjects in rows who are the readers",
  "region 1 of two slides is two cases": "layout 10",
  "readers who agree poorly are still no parts of a case": "layout 8",
  "numbers that change a case's scores are no readers": "layout 2857",
  "repeats do not differ on average": "a column of sessions",
  "repeats do not change a case for every reader": "layout 14",
  "a few that lie far apart are no readers": "three unfamiliar columns that lie far apart",
  "measures have scales of their own, or do not track each other": "unfamiliar measures on their own scales",
  "a study compares something": "two images that score alike",
  "only the order tells rows apart": "patients who repeat",
  "headings repeat": "a pair of methods, over and over",
  "items may be added up": "a questionnaire's items",
  "stages are no readers": "stages of a process",
  "different quantities are not compared": "two quantities",
  "only a name overrules a name": "six figures for each of four IDs",
  "a study is split only if a name or the user says so": "unfamiliar measures on their own scales",
  "a case that was given stays as it is": "lesions, where the patient was given as the case",
  "Sheet1 says nothing": "four sheets with no names",
  "sides and sites are not compared": "two eyes by two methods",
  "assays on their own scales may be analytes": "analytes under the heading Assay",
  "bare numbers are seldom modalities": "layout 101034",
  "technical terms may be methods or measures": "two abbreviations",
  "the few parts of many cases are on one scale": "kind 1500",
  "a guess needs a plain study of agreement": "kind 9",
  "an answer is not followed by a guess": "unfamiliar readers, on request",
  "the same rows twice are copies": "a copy of the sheet",
  "Pilot and Final are versions": "a pilot and a final sheet",
  "a sheet that names its readers and modalities is a whole study": "two whole studies"
};

const FATES = ["misread", "refused", "asked", "right"];

test("every rule has its sheet", () => {
  expect(
    TABLES.flat()
      .map(({name}) => name)
      .sort()
  ).toEqual(Object.keys(NEEDED_BY).sort());
});

test.for(TABLES.flatMap((table) => table.map((rule) => [rule.name, table, rule])))(
  "%s",
  async ([name, table, rule]) => {
    const fate = await fateOf(NEEDED_BY[name]);
    expect(["right", "asked"]).toContain(fate);
    expect(FATES.indexOf(await fateWithout(table, rule, NEEDED_BY[name]))).toBeLessThan(FATES.indexOf(fate));
  }
);
