import {expect, test} from "vitest";
import {audienceOf} from "../../src/site/audience.js";

const engine = {inputs: ["method"], outputs: ["engine"]};
const study = {inputs: [], outputs: ["study"]};
const cell = {id: "results", inputs: ["study"], checks: ["engine"], outputs: ["groups"]};
const figure = {id: "figure", inputs: ["groups"], outputs: []};
const page = [engine, study, cell, figure];

test("a cell's input reaches its figure, and what it is checked against reaches only its results", () => {
  expect(audienceOf(study, page)).toEqual(["results", "figure"]);
  expect(audienceOf(engine, page)).toEqual(["results"]);
});
