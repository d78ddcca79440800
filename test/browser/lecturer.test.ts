import {readFileSync} from "node:fs";
import {csvParse} from "d3";
import {expect, test} from "vitest";
import {violations} from "./harness/axe.js";
import {open, settle, site, tableText} from "./harness/index.js";
import {downloaded} from "./notebook.js";

test("two IDs get different questions, and the key marks both; a damaged file is named, and an ID stays text", async () => {
  const ids = ["s1042", "=1+1"];
  const lecturer = await open("teaching");
  await lecturer.getByLabel("The homework’s name").fill("week 3");
  await lecturer.getByLabel("Student IDs").fill([...ids, "<b>absent</b>"].join("\n"));
  await lecturer.locator("#key").getByText("absent").waitFor();
  const key = csvParse((await downloaded(lecturer, "Save the key as CSV")).text);
  const link = await lecturer.locator("#homework-link").textContent();

  const student = await open(link.slice(site.url.length));
  const [files, papers] = [[], []];
  for (const [n, id] of ids.entries()) {
    await student.getByLabel("Your student ID").fill(id);
    await student.keyboard.press("Enter");
    const own = key.slice(15 * n, 15 * n + 15);
    papers.push(await student.locator("[data-question] p").allTextContents());
    expect(papers[n]).toEqual(own.map(({question, text}) => `${question}. ${text}`));
    await student.getByRole("radio", {name: own[0].answer}).check();
    // The second student copies one answer from the first.
    for (const {question, answer} of own.slice(1)) {
      await student.getByLabel(`Answer to ${question}`).fill(n === 1 && question === "Q7" ? key[6].answer : answer);
    }
    if (n === 0) await student.reload().then(() => settle(student));
    const {name, text} = await downloaded(student, "Save the file to hand in");
    files.push({name, mimeType: "application/json", buffer: Buffer.from(text)});
  }
  expect(papers[0]).not.toEqual(papers[1]);
  expect(await student.getByRole("button", {name: /answer|check/i}).count()).toBe(0);
  expect(await violations(student, "main", {onlySerious: true})).toEqual([]);

  const damaged = {...files[0], name: "cut.json", buffer: files[0].buffer.subarray(0, 120)};
  await lecturer.getByLabel("The hand-in files").setInputFiles([damaged, ...files]);
  expect(await lecturer.locator(".warning li").textContent()).toMatch(/^cut\.json: It is damaged/);
  expect((await tableText(lecturer, "#marks tbody")).map((row) => row.slice(0, 3))).toEqual([
    ["s1042", "15 of 15", ""],
    ["=1+1", "14 of 15", "Q7"],
    ["<b>absent</b>", "–", "–"],
    ["–", "–", "–"]
  ]);
  const marks = csvParse((await downloaded(lecturer, "Save the marks as CSV")).text);
  expect(marks.map(({id, score}) => `${id} ${score}`)).toEqual(["s1042 15", "'=1+1 14", "<b>absent</b> ", " "]);
  expect(await violations(lecturer, "main", {onlySerious: true})).toEqual([]);
});

test("the course is gathered into one document, as it came, with every step and every choice", async () => {
  const page = await open("print");
  const sidebar = await page.locator("#observablehq-sidebar a").allTextContents();
  const listed = await page.locator("#chapter-list a").allTextContents();
  expect(listed.slice(0, -2)).toEqual(sidebar.slice(1, listed.length - 1));
  // Each chapter is gathered in the same way, and two are enough to show that their styles keep apart.
  await page.evaluate(() => {
    for (const link of document.querySelectorAll("#chapter-list a"))
      if (!/sums-of-squares|glossary/.test(link.href)) link.remove();
    localStorage.setItem("mrmc-loa.work.sums-of-squares", `{"version": 1, "edits": {"rss-mean": "// mine"}}`);
    window.print = () => (document.title = "printed");
  });
  await page.getByRole("button", {name: "Print the course"}).click();
  await expect.poll(() => page.title()).toBe("printed");
  await page.emulateMedia({media: "print"});
  const book = page.locator("#book");
  expect(await book.locator("h1").allTextContents()).toEqual(["Sums of squares", "Glossary"]);
  const source = readFileSync("docs/sums-of-squares.md", "utf8");
  expect(await book.locator(".steps section:visible").count()).toBe(source.match(/<section/g).length);
  expect(await book.locator(".answer .option:visible").count()).toBeGreaterThan(1);
  expect(await book.locator("[data-agrees=true]").count()).toBeGreaterThan(5);
  expect(await book.getByText("// mine").count()).toBe(0);
});
