/** Chapters 7 and 8 open with one lesson. Their loaders draw it here, so that it is on the page before any script. */
import {readFileSync} from "node:fs";
import {parseHTML} from "linkedom";
import {builderOf} from "../format/element.js";
import {markupOf} from "../format/markup.js";
import {errorDfOf} from "../notebook/chapters/missingness/error-df.js";
import {lessonSettings, missingSlider} from "../notebook/chapters/lesson/controls.js";
import type {LoaderJob} from "../notebook/chapters/lesson/loader-task.js";
import {dfPanel, estimatesPanel, gridPanel, lessonMoral} from "../notebook/chapters/lesson/panels.js";
import {LESSON} from "../notebook/chapters/lesson/settings.js";
import type {SweepPoint} from "../notebook/chapters/lesson/sweep.js";
import {drawStudy} from "../simulation/study.js";
import {cachedJobs, draftTrials} from "./cached-jobs.js";

export const {document: pageDocument} = parseHTML("<html></html>");

/** A simulation's request and its last update, which a page's `runner` gives in place of running it. */
async function simulated(job: LoaderJob): Promise<{request: object; update: {result: unknown}}> {
  const task = new URL("../notebook/chapters/lesson/loader-task.ts", import.meta.url);
  const jobs = [JSON.parse(JSON.stringify(job), (key, value) => (key === "trials" ? draftTrials(value) : value))];
  const [update] = await cachedJobs<LoaderJob, {result: unknown}>({name: job.name, task, jobs});
  return {request: job.request, update};
}

/** The panels' widths in a window of 1280 pixels. The page draws them again to fit. */
const WIDTHS = [270, 270, 324];

function lessonElements(sweep: readonly SweepPoint[]): HTMLElement[] {
  const h = builderOf(pageDocument);
  const {design} = drawStudy(LESSON, 0);
  const df = errorDfOf(design);
  const [first, second, third] = WIDTHS.map((width) => ({width, document: pageDocument}));
  const panel = (name: string, title: string, figure: HTMLElement) =>
    h("section", {}, h("h2", {}, title), h("div", {id: `lesson-${name}`}, figure));
  return [
    h("div", {class: "lesson-slider wide"}, missingSlider(h)),
    h("div", {class: "lesson wide", id: "lesson"}, [
      panel("grid", "Readings go missing", gridPanel(design, df, first)),
      panel("df", "The error df falls", dfPanel(sweep, LESSON, df, second)),
      panel("estimates", "Estimates spread, and the bias stays", estimatesPanel(sweep, LESSON, third)),
      h("div", {id: "lesson-moral"}, lessonMoral(sweep, LESSON, pageDocument)),
      h("div", {class: "lesson-settings"}, lessonSettings(h), h("div", {id: "lesson-progress"}))
    ])
  ];
}

/** Framework's search leaves out all between a page's first and last style, so lesson.css stands in for Plot's. */
function htmlOf(elements: readonly Element[]): string {
  for (const element of elements) for (const style of element.querySelectorAll("style")) style.remove();
  return elements.map(markupOf).join("").trim();
}

/**
 * Writes a chapter from the `.markdown` file beside its loader. `{{lesson}}` there becomes the lesson, with the
 * blocks that bring it to life, and `{{NAME}}` the part of that name. `known` holds the results of `job`.
 */
export async function writeChapter(
  loader: string,
  job: LoaderJob,
  parts: Record<string, Element[]> = {}
): Promise<void> {
  const [sweep, own] = await Promise.all([{name: "sweep", request: LESSON} as const, job].map(simulated));
  // Each trial's own estimate would be most of the page, and the page has no use for them.
  const known = JSON.stringify({sweep, [job.name]: own}, (key, value) => (key === "ratios" ? undefined : value));
  const blocks = readFileSync(new URL("./lesson-blocks.markdown", loader), "utf8");
  const lesson = `${htmlOf(lessonElements(sweep.update.result as SweepPoint[]))}\n\n${blocks.replace("{{known}}", known)}`;
  const source = readFileSync(new URL(loader.replace(/\.md\.ts$/, ".markdown")), "utf8");
  process.stdout.write(
    source.replace(/^\{\{(\w+)\}\}\r?$/gm, (_, name) => (name === "lesson" ? lesson : htmlOf(parts[name])))
  );
}
