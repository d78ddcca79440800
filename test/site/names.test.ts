import {readdirSync, readFileSync} from "node:fs";
import {createMarkdownIt, parseMarkdown} from "@observablehq/framework/dist/markdown.js";
import {expect, test} from "vitest";
import {builtInNote} from "../../src/notebook/cells/notes.js";
import {notebookMarkdown} from "../../src/site/markdown.js";

const md = createMarkdownIt({markdownIt: notebookMarkdown});

/** A chapter's blocks of code and of names, without its text, whose formulas are slow to typeset. */
function blocksOf(file) {
  const text = readFileSync(`docs/${file}`, "utf8");
  const shared = text.includes("{{lesson}}")
    ? readFileSync("docs/lesson-blocks.markdown", "utf8").replace("{{known}}", "0")
    : "";
  return `${shared}\n${text}`.match(/^```(js|names)\b.*?^```/gms)?.join("\n\n") ?? "";
}

test("every name and every library function in a cell has a meaning", () => {
  const pages = readdirSync("docs").filter(
    (file) => /\.(md|markdown)$/.test(file) && blocksOf(file).includes("```js cell=")
  );
  expect(pages.length).toBeGreaterThan(8);
  const missing = pages.flatMap((file) => {
    const blocks = blocksOf(file);
    const {code} = parseMarkdown(blocks, {md, path: "/chapter"});
    const [notes] = code.flatMap(({node}) => /\.start\((.*)\);/.exec(node.input)?.[1] ?? []);
    const names = Object.entries(JSON.parse(notes)).flatMap(([name, {meaning}]) => (meaning ? [] : name));
    const functions = blocks
      .match(/^```js cell=.*?^```/gms)
      .flatMap((cell) => cell.replace(/.*/, "").match(/\b(d3|Math|aq|Matrix)\.\w+/g) ?? []);
    const unknown = [...new Set([...names, ...functions])].filter((name) => !builtInNote(name));
    return unknown.length > 0 ? `${file}: ${unknown.join(" ")}` : [];
  });
  expect(missing).toEqual([]);
});
