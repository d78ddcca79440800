import {readFileSync, writeFileSync} from "node:fs";
import {join} from "node:path";
import Papa from "papaparse";
import {describe, expect, test} from "vitest";
import writeXlsx from "write-excel-file/node";
import {analyze} from "../../src/index.js";
import {realisticRows} from "../../src/notebook/experiments/coverage/studies.js";
import {HTT_FILE as PINNED} from "../../src/review/paper/htt.js";
import {Random} from "../../src/simulation/random.js";
import {HOSTILE_IDS, sheet, twoReaders, withHostileIds} from "../review/reviews.js";
import {expectClose} from "../support/close.js";
import {runCommand} from "../support/command.js";
import {HTT_FILE, lacksHtt, reference} from "../support/data.js";
import {temporaryFolder} from "../support/folder.js";
import {violations} from "./harness/axe.js";
import {numbersIn, open, tableText} from "./harness/index.js";

const {rows} = reference("batches");

const idle = (page) => page.waitForSelector(".workbench[data-status=idle]");
const button = (page, name) => page.getByRole("button", {name});
const field = (page, label) => page.getByLabel(label, {exact: true});
const textOf = (page, selector) => page.locator(selector).first().innerText();
const variances = async (page) =>
  (await tableText(page, "[data-table=variances]")).slice(1).flatMap((row) => row.slice(1));
const expectedVariances = (...given) => analyze(...given).results.map(({variance}) => variance.toPrecision(4));

async function workbench(options) {
  const page = await open("workbench", options);
  await idle(page);
  return page;
}

async function upload(page, name, content) {
  await page.setInputFiles("input[type=file]", {name, mimeType: "text/plain", buffer: Buffer.from(content)});
  await idle(page);
}

async function choose(page, label, option) {
  await field(page, label).selectOption(option);
  await idle(page);
}

async function enter(page, label, text) {
  await field(page, label).fill(text);
  await field(page, label).press("Enter");
  await idle(page);
}

async function saved(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).first().click()]);
  return readFileSync(await download.path(), "utf8");
}

/** Two JavaScript engines may differ in the last bits of a coordinate. */
const roughly = (text) => text.replace(/\d+\.\d{7,}/g, (number) => String(Number(Number(number).toFixed(4))));

test("from a workbook to a report that equals the command's, with no request and nothing stored", async () => {
  const cwd = temporaryFolder();
  const cells = rows.map(({readerID, caseID, modalityID, score}) => [readerID, caseID, modalityID, Number(score)]);
  const book = await writeXlsx([
    {sheet: "Pilot", data: [["Rater", "Subject", "Method", "Value"], cells[0]]},
    {sheet: "Final", data: [["Agreement study"], ["Rater", "Subject", "Method", "Value"], ...cells]}
  ]).toBuffer();
  writeFileSync(join(cwd, "sponsor.xlsx"), book);
  // On a coarser screen Plot moves its lines by half a pixel, which it does not in Node.
  const page = await workbench({deviceScaleFactor: 2});
  const address = page.url();
  const requests = [];
  page.context().on("request", (request) => requests.push(request.url()));

  await upload(page, "sponsor.xlsx", book);
  await page.locator("#fold-columns").click();
  await choose(page, "Sheet", "Final");
  await page.locator("#fold-options").click();
  await choose(page, "Modality", {index: 2});
  await page.locator("#fold-readers").click();
  await page.getByRole("checkbox").last().check();
  await idle(page);
  await enter(page, "Level, in %", "90");
  await choose(page, "Method to draw", "REML");
  await enter(page, "Give limits at scores", "0.5, 1");

  const {modalities} = analyze(rows).study;
  const reader = rows
    .map(({readerID}) => readerID)
    .sort()
    .at(-1);
  const options = {modalities: modalities.toReversed(), excludeReaders: [reader], level: 0.9};
  const {limits} = analyze(rows, options).consensus[0];
  await field(page, "Claimed lower limit").fill(limits[0].toFixed(3));
  await field(page, "Claimed upper limit").fill(limits[1].toFixed(3));
  await field(page, "Claimed comparison").selectOption("BRBM");
  await field(page, "Acceptable up to").fill("4");
  expect(await textOf(page, "#verdict")).toContain("by the consensus average");
  expect(await textOf(page, "#summary svg >> xpath=..")).toMatch(/Limits by score.*Claimed.*By REML.*Acceptable/s);
  const [answer] = analyze(rows, {...options, answers: true}).answers;
  expectClose(numbersIn(await textOf(page, ".result b")), answer.limits, 1e-3);

  const [, ...args] = (await textOf(page, "#record pre")).split(" ");
  // The two engines round differently, which may cost a fit one more step.
  const json = JSON.parse(runCommand([...args, "--json"], {cwd}).stdout, (key, x) =>
    key === "iterations" ? undefined : x
  );
  expect(await variances(page)).toEqual(json.results.map(({variance}) => variance.toPrecision(4)));
  expectClose(JSON.parse(await saved(page, "Results as JSON")), json);
  expect(roughly(await saved(page, "Results as CSV"))).toBe(roughly(runCommand([...args, "--csv"], {cwd}).stdout));
  expect(roughly(await saved(page, "Answers as CSV"))).toBe(
    roughly(runCommand([...args, "--answers-csv"], {cwd}).stdout)
  );
  expect(roughly(await saved(page, "Save the report"))).toBe(roughly(readFileSync(join(cwd, "report.html"), "utf8")));

  expect(requests.filter((url) => !url.startsWith("blob:"))).toEqual([]);
  expect(page.url()).toBe(address);
  const stored = await page.evaluate(async () => [
    ...Object.keys(localStorage),
    ...Object.keys(sessionStorage).filter((key) => !key.startsWith("observablehq-sidebar")),
    ...(await indexedDB.databases()),
    ...(await caches.keys()),
    document.cookie
  ]);
  expect(stored).toEqual([""]);
});

test("hostile IDs stay text in the page and in a saved plot, and the page stays accessible on a phone", async () => {
  const page = await workbench({viewport: {width: 390, height: 800}, colorScheme: "dark"});
  await upload(page, "<img src=x>.csv", Papa.unparse(withHostileIds(rows)));
  await field(page, "Claimed variance").fill("3");
  await field(page, "Acceptable up to").fill("4");
  await page.locator("main details").evaluateAll((all) => all.forEach((details) => (details.open = true)));
  await page.waitForSelector("[data-table=anova]");
  const text = await textOf(page, "main");
  for (const id of HOSTILE_IDS) expect(text).toContain(id);
  expect(await page.evaluate(() => [document.querySelectorAll("main img").length, window.ran])).toEqual([0, undefined]);

  const inspect = (svg) => {
    const drawing = new DOMParser().parseFromString(svg, "image/svg+xml");
    return [drawing.querySelectorAll("parsererror, img").length, drawing.querySelector("desc").textContent];
  };
  expect(await page.evaluate(inspect, await saved(page, "Save as SVG"))).toEqual([
    0,
    expect.stringContaining(HOSTILE_IDS[0])
  ]);

  expect(await violations(page, "main", {onlySerious: true})).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test("scrolling while a file is read loses none of its results", async () => {
  const page = await workbench();
  await page.evaluate(() => {
    const scrolling = setInterval(() => dispatchEvent(new Event("scroll")), 20);
    setTimeout(() => clearInterval(scrolling), 1500);
  });
  await upload(page, "study.json", JSON.stringify(rows));
  expect(await variances(page)).toEqual(expectedVariances(rows));
});

test("a faulty file says what is wrong, and is mended with the controls that it names", async () => {
  const page = await workbench();
  await upload(page, "scan.csv", "%PDF-1.7");
  expect(await textOf(page, "#problem")).toContain("This file is a PDF");

  const lines = rows.map((row, i) =>
    [row.readerID, row.caseID, row.modalityID, i === 1 ? "<5" : row.score, 2 * i + 0.5].join()
  );
  await button(page, "Paste rows").click();
  await field(page, "Pasted rows").fill(["reader,case,modality,score,value", ...lines].join("\n"));
  await button(page, "Read the pasted rows").click();
  await idle(page);
  expect(await textOf(page, "#problem")).toContain('"score" and "value" could each');
  await button(page, '"score" is the score').click();
  await idle(page);
  expect(await textOf(page, "#problem")).toMatch(/Row 3/);
  await button(page, "Treat <5 as missing").click();
  await idle(page);
  expect(await field(page, "Also means missing").inputValue()).toBe("<5");
  expect(await textOf(page, "#reading")).toContain("1 row set aside (no score): row 3.");
  expect(await variances(page)).toEqual(expectedVariances(rows.toSpliced(1, 1)));
});

test("a dropped file is read, and a log scale explains its zeros", async () => {
  const page = await workbench();
  const study = rows.map((row, i) => ({...row, score: i === 0 ? 0 : Math.abs(row.score)}));
  await page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "dropped.json"));
    document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
  }, JSON.stringify(study));
  await idle(page);
  await field(page, "Acceptable up to").fill("10");
  await page.locator("#fold-options").click();
  await choose(page, "Scale", "Logarithmic: ratios");
  expect(await textOf(page, "#refusal")).toMatch(/1 score is zero or less \(row 1\).*“Add to each score”/);
  expect(await page.locator("#summary").isVisible()).toBe(false);
  await button(page, "Set “Add to each score”").click();
  await page.keyboard.type("1\n");
  await idle(page);
  const {limits} = analyze(
    study.map((row) => ({...row, score: Math.log(row.score + 1)})),
    {methods: ["II"]}
  ).results[0];
  expectClose(numbersIn(await textOf(page, ".result b")), limits.map(Math.exp), 1e-3);

  // A margin of 10 points is no ratio of 10.
  expect(await field(page, "Acceptable up to").inputValue()).toBe("");
  await choose(page, "Scale", "Ordinary: differences");
  expect(await field(page, "Acceptable up to").inputValue()).toBe("10");
});

test("the first screen has the answer, its plot, its checks and the form, and verdicts follow each keystroke", async () => {
  const page = await workbench({viewport: {width: 1280, height: 900}});
  await button(page, "Slides, with a growing spread").click();
  await idle(page);
  for (const part of ["#study", "#verdict", ".result", "#summary svg", "#by-score tbody tr", ".claim"]) {
    const {y, height} = await page.locator(part).first().boundingBox();
    expect([part, y >= 0 && y + height <= 900]).toEqual([part, true]);
  }
  expect(await textOf(page, "#study")).toContain("16 clusters");
  expect(await textOf(page, "#checks")).toMatch(/Check failed. The spread.*changes with the score/);

  // The constant limits and their intervals lie within 15; those at high scores do not.
  await page.evaluate(() => (Worker.prototype.postMessage = () => console.error("The worker was asked.")));
  await field(page, "Acceptable up to").pressSequentially("15");
  expect(await textOf(page, "#verdict")).toMatch(/−15 to 15 is not met.*for scores of/);
  expect(await textOf(page, "#detail [data-table=profile]")).toContain("not met");
  await field(page, "Acceptable up to").pressSequentially("0");
  expect(await textOf(page, "#verdict")).toContain("−150 to 150 is met");
  expect(await textOf(page, "main")).not.toContain("not met");
  expect(JSON.parse(await saved(page, "Results as JSON")).answers[0].verdict).toBe("met");

  await page.getByRole("radio", {name: "Different readers in glass"}).check();
  expect(await textOf(page, "#detail")).toContain("ICC");
  await field(page, "Claimed variance").fill("3");
  await field(page, "Claimed comparison").selectOption("WRBM");
  expect(await textOf(page, "#verdict h3")).toContain("Same reader, digital − glass");

  // The report's first page fits US Letter, inside its margins, with no type under 10 points.
  await page.setContent(await saved(page, "Save the report"));
  await page.setViewportSize({width: 688, height: 957});
  await page.emulateMedia({media: "print"});
  const [height, smallest] = await page.locator(".first").evaluate((sheet) => {
    const scaleOf = (node) => (node.getScreenCTM ? Math.hypot(node.getScreenCTM().a, node.getScreenCTM().b) : 1);
    const nodes = [...sheet.querySelectorAll("p, li, th, td, figcaption, text")];
    return [
      sheet.offsetHeight,
      Math.min(...nodes.map((node) => parseFloat(getComputedStyle(node).fontSize) * scaleOf(node)))
    ];
  });
  expect(height).toBeLessThanOrEqual(957);
  expect(smallest * 0.75).toBeGreaterThan(9.99);
});

test("one reader, an algorithm, replicates and subgroups each get their own answer", async () => {
  const page = await workbench();
  await upload(page, "one-reader.csv", sheet("one-reader"));
  await field(page, "Claimed lower limit").fill("6.46");
  await field(page, "Claimed upper limit").fill("13.51");
  expect(await textOf(page, ".first-screen")).toMatch(/The claim is reproduced.*6.464 to 13.506.*that reader only/s);

  await upload(page, "algorithm.csv", sheet("algorithm"));
  expect(await textOf(page, "#verdict h3")).toContain("Readers against the reference, human − algorithm");

  await field(page, "Largest ratio").fill("5");
  await expect.poll(() => textOf(page, "#verdict")).toContain('"algorithm" can stand in for a reader.');

  await upload(page, "two.csv", Papa.unparse(twoReaders()));
  expect(await textOf(page, "#verdict")).toMatch(/These two readers, a − b.*these two readers only/s);
  await page.getByRole("radio", {name: "Different readers"}).check();
  expect(await textOf(page, "[data-table=indices]")).toMatch(/ICC for consistency.*F interval/);

  await upload(page, "replicate-drift.csv", sheet("replicate-drift"));
  await page.getByRole("radio", {name: "WRWM"}).check();
  await field(page, "Acceptable up to").fill("6");
  expect(await textOf(page, ".first-screen")).toMatch(/is not met.*Check failed.*by 8.2/s);

  const study = Papa.parse(sheet("condition"), {header: true, skipEmptyLines: true}).data;
  const limitsIn = (level) => {
    const own = study.filter(({posture}) => posture === level);
    const named = own.map((row) => ({
      readerID: row.reader,
      caseID: row.case,
      modalityID: row.modality,
      score: +row.score
    }));
    return analyze(named, {answers: true}).answers[0].limits;
  };
  await upload(page, "condition.csv", sheet("condition"));
  await page
    .locator("#problem button", {hasText: /each|subgroup/i})
    .first()
    .click();
  await idle(page);
  expectClose(numbersIn(await textOf(page, ".result b")), limitsIn("sit"), 1e-3);
  await choose(page, "Subgroup", "stand");
  expectClose(numbersIn(await textOf(page, ".result b")), limitsIn("stand"), 1e-3);
  expect(await textOf(page, "#record pre")).toContain("--by posture --subgroup stand");
});

test("a long fit shows its progress, Cancel stops its worker, and Resume starts again", async () => {
  const page = await workbench();
  const components = {reader: 1, cluster: 9, case: 9, "reader:cluster": 1, "reader:case": 1, error: 1};
  const size = {readers: 60, cases: 200, clusters: 100, replicates: 1, missing: 0.2};
  const buffer = Buffer.from(Papa.unparse(realisticRows({...size, components}, new Random(1))));
  const [worker] = page.workers();
  const stopped = new Promise((resolve) => worker.once("close", resolve));
  await page.setInputFiles("input[type=file]", {name: "large.csv", mimeType: "text/csv", buffer});
  await page.getByText(/Fitting BRBM A − B, step \d+/).waitFor();
  await button(page, "Cancel").click();
  await stopped;
  expect(await page.locator("#summary").isVisible()).toBe(false);
  await button(page, "Resume").click();
  await page.getByText(/Fitting BRBM/).waitFor();
  await upload(page, "small.json", JSON.stringify(rows));
  expect(await variances(page)).toEqual(expectedVariances(rows));
});

describe("the pinned HTT download, against a mock", () => {
  const headers = {"access-control-allow-origin": "*"};

  test("an error, a broken connection and other content are each explained, and nothing is loaded", async () => {
    const page = await workbench({allow: /Failed to load resource/});
    const failures = {
      "the server answered 404": (route) => route.fulfill({status: 404, headers}),
      "the connection to raw.githubusercontent.com failed": (route) => route.abort(),
      [`not the pinned ${PINNED.sha256}`]: (route) => route.fulfill({body: Papa.unparse(rows), headers})
    };
    for (const [message, respond] of Object.entries(failures)) {
      await page.route(PINNED.url, respond, {times: 1});
      await button(page, "Fetch the HTT study").click();
      await expect.poll(() => textOf(page, ".picker")).toContain(message);
      expect(await page.locator(".workbench h2:visible").count()).toBe(0);
    }
  });

  test.skipIf(lacksHtt())("the real file gives Table 6, fetched or uploaded", async () => {
    const page = await workbench();
    await page.route(PINNED.url, (route) => route.fulfill({path: HTT_FILE, headers}));
    await button(page, "Fetch the HTT study").click();
    await expect.poll(() => textOf(page, "#paper")).toMatch(/Of 44 figures.* 42 match.*Another 2 match/);

    await upload(page, "renamed.csv", readFileSync(HTT_FILE));
    expect(await textOf(page, "#paper")).toBe("");
    await button(page, "Use the paper’s subset").click();
    await idle(page);
    expect((await variances(page)).slice(0, 4)).toEqual(["180.0", "176.9", "173.0", "101.2"]);
  });
});
