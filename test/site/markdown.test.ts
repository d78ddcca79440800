import {createMarkdownIt, parseMarkdown} from "@observablehq/framework/dist/markdown.js";
import {expect, test} from "vitest";
import {notebookMarkdown} from "../../src/site/markdown.js";

const md = createMarkdownIt({markdownIt: notebookMarkdown});
const CELL = "```js cell=half\nconst half = whole / 2;\n```";

test("a cell is listed, and joins the page's dataflow under its own names", () => {
  const {body, code} = parseMarkdown(CELL, {md, path: "/chapter"});
  expect(body).toMatch(/data-cell="half".*const half = whole \/ 2;/s);
  const {node} = code.find(({node}) => node.declarations.some(({name}) => name === "half"));
  expect(node.references.map(({name}) => name)).toContain("whole");
});

test("a page with none gets no runtime, and one that holds users' data may have none", () => {
  expect(parseMarkdown("```js\nconst a = 1;\n```", {md, path: "/chapter"}).code).toHaveLength(1);
  for (const path of ["/workbench", "/planner"])
    expect(() => parseMarkdown(CELL, {md, path})).toThrow("may have no cell");
});
