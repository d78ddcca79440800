import {createMarkdownIt, parseMarkdown} from "@observablehq/framework/dist/markdown.js";
import {expect, onTestFinished, test, vi} from "vitest";
import {notebookMarkdown} from "../../src/site/markdown.js";

const md = createMarkdownIt({markdownIt: notebookMarkdown});
const CELL = "```js cell=half\nconst half = whole / 2;\n```";

test("a cell is listed, and joins the page's dataflow under its own names", () => {
  const {body, code} = parseMarkdown(CELL, {md, path: "/chapter"});
  expect(body).toMatch(/data-cell="half".*const half = whole \/ 2;/s);
  const {node} = code.find(({node}) => node.declarations.some(({name}) => name === "half"));
  expect(node.references.map(({name}) => name)).toContain("whole");
});

test("a cell waits for what shows it, however far downstream, unless the text needs it", () => {
  const page = `${CELL}\n\n\`\`\`js lazy\nconst quarter = half / 2;\n\`\`\`\n\n\`\`\`js view=bar\nbar(quarter)\n\`\`\`\n\n`;
  const waits = (text) =>
    parseMarkdown(text, {md, path: "/chapter"}).code.flatMap(
      ({node}) => /whenWanted\((.*\])/.exec(node.input)?.[1] ?? []
    );
  expect(waits(page).map(JSON.parse)).toEqual([["results-half", "bar"], ["bar"]]);
  expect(waits(page + "It is ${quarter}.")).toEqual([]);
});

test("a page with none gets no runtime, and one that holds users' data may have none", () => {
  const {code} = parseMarkdown("```js\nconst a = 1;\n```", {md, path: "/chapter"});
  expect(code.filter(({node}) => node.input.includes("runtime/notebook"))).toEqual([]);
  for (const path of ["/workbench", "/planner", "/homework", "/teaching"])
    expect(() => parseMarkdown(CELL, {md, path})).toThrow("may have no cell");
});

test("a link to the glossary brings its entry along, and one to no entry stops the build", () => {
  const {body} = parseMarkdown("A [reading](./glossary#reading), and [again](./glossary#reading).", {md, path: "/one"});
  expect(body.match(/data-glossary="reading"/g)).toHaveLength(2);
  expect(body.match(/<div data-entry="reading"><b>Reading<\/b><span>\w+/g)).toHaveLength(1);
  expect(() => parseMarkdown("[it](./glossary#no-such-term)", {md, path: "/one"})).toThrow("no such entry");
});

test("a name has the meaning that its page gives it, and the origin that its code shows", () => {
  const blocks = [
    ["js", 'import {cut} from "./engine/math/cut.js";\nconst whole = Generators.input(slider);\nconst unseen = 1;'],
    ["js lazy", "const third = whole / 3;"],
    ["js cell=half", "const half = cut(whole) + third;"],
    ["names", "whole: All of it.\nhalf: Half: no more."]
  ];
  const page = (blocks) => blocks.map(([info, text]) => `\`\`\`${info}\n${text}\n\`\`\``).join("\n\n");
  const {body, code} = parseMarkdown(page(blocks), {md, path: "/chapter"});
  const [notes] = code.flatMap(({node}) => /\.start\((.*)\);/.exec(node.input)?.[1] ?? []);
  expect(JSON.parse(notes)).toMatchObject({
    cut: {origin: {file: "src/math/cut.ts"}},
    whole: {meaning: "All of it.", origin: "control"},
    third: {origin: "page"},
    half: {meaning: "Half: no more.", origin: {cell: "half"}}
  });
  expect([notes.includes("unseen"), body.includes("All of it")]).toEqual([false, false]);
  expect(() => parseMarkdown(page([...blocks, ["names", "no colon"]]), {md, path: "/chapter"})).toThrow("no colon");
});

test("a draft says so on the pages that have a simulation, and a build on none", () => {
  onTestFinished(() => vi.unstubAllEnvs());
  const saysDraft = (file, path = "/chapter") =>
    parseMarkdown(`# Title\n\n\${FileAttachment("${file}")}`, {md, path}).body.includes(`id="draft"`);
  const pages = [["data/term-order.json"], ["./data/slides.json"], ["icon.svg", "/type-iii"], ["data/htt.json"]];
  vi.stubEnv("SIMULATION_TRIALS", "draft");
  expect(pages.map((page) => saysDraft(...page))).toEqual([true, true, true, false]);
  vi.stubEnv("SIMULATION_TRIALS", "");
  expect(pages.filter((page) => saysDraft(...page))).toEqual([]);
});
