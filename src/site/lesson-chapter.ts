/** Two chapters open with a slider and three figures. Their loaders draw these, so that they show before any script. */
import {parseHTML} from "linkedom";
import {readFileSync} from "node:fs";
import {builderOf, type Builder} from "../format/element.js";
import {markupOf} from "../format/markup.js";
import type {LoaderJob} from "../notebook/chapters/lesson/loader-task.js";
import {gridPanel, lessonMoral, LESSONS, type LessonName} from "../notebook/chapters/lesson/panels.js";
import {LESSON, SCORE_MODELS, SHARES} from "../notebook/chapters/lesson/settings.js";
import type {SweepPoint} from "../notebook/chapters/lesson/sweep.js";
import {errorDfOf} from "../notebook/chapters/shared/counts.js";
import {INCOMPLETE_DESIGNS} from "../notebook/chapters/simulation-study/parameter-sets.js";
import {DESIGN_NAMES} from "../notebook/design-names.js";
import {sliderElement, wholePercent} from "../notebook/slider.js";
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

function missingSlider(h: Builder): HTMLElement {
  const options = {label: "Missing", value: LESSON.missing, step: SHARES[1], format: wholePercent};
  return sliderElement(h, "lesson-missing", [0, SHARES.at(-1)!], options);
}

/** The rest of the settings. Each control's id is "lesson-" and the name of what it sets. */
function lessonSettings(h: Builder): HTMLElement[] {
  function menu(name: string, label: string, choices: [value: string, text: string][], chosen: string): HTMLElement {
    const options = choices.map(([value, text]) => h("option", {value, selected: value === chosen ? "" : null}, text));
    return h(
      "div",
      {class: "menu"},
      h("label", {for: `lesson-${name}`}, label),
      h("select", {id: `lesson-${name}`}, options)
    );
  }
  const models = Object.entries(SCORE_MODELS);
  return [
    menu(
      "design",
      "Design",
      INCOMPLETE_DESIGNS.map((name) => [name, DESIGN_NAMES[name]]),
      LESSON.design
    ),
    sliderElement(h, "lesson-readers", [2, 20], {label: "Readers", value: LESSON.readers}),
    h("button", {type: "button", id: "lesson-draw"}, "Draw another study"),
    menu(
      "model",
      "Scores",
      models.map(([name]) => [name, name]),
      models.find(([, model]) => model === LESSON.model)![0]
    ),
    sliderElement(h, "lesson-cases", [10, 120], {label: "Cases", value: LESSON.cases, step: 10})
  ];
}

function lessonElements(lesson: LessonName, sweep: readonly SweepPoint[]): HTMLElement[] {
  const h = builderOf(pageDocument);
  const {design} = drawStudy(LESSON, 0);
  const df = errorDfOf(design);
  const {figures} = LESSONS[lesson];
  const sections = figures.map(({name, title, width, draw}) => {
    const canvas = {width, document: pageDocument};
    const figure = draw ? draw(sweep, LESSON, df, canvas) : gridPanel(design, df, canvas);
    return h("section", {}, h("h2", {}, title), h("div", {id: `lesson-${name}`}, figure));
  });
  const style = `--columns:${figures.map(({width}) => `minmax(0, ${width}fr)`).join(" ")}`;
  return [
    h("div", {class: "lesson-slider wide"}, missingSlider(h)),
    h("div", {class: "lesson wide", id: "lesson", style}, [
      sections,
      h("div", {id: "lesson-moral"}, lessonMoral(lesson, sweep, LESSON, pageDocument)),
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
  name: LessonName,
  job: LoaderJob,
  parts: Record<string, Element[]> = {}
): Promise<void> {
  const [sweep, own] = await Promise.all([{name: "sweep", request: LESSON} as const, job].map(simulated));
  // Each trial's own estimate would be most of the page, and the page has no use for them.
  const known = JSON.stringify({sweep, [job.name]: own}, (key, value) => (key === "ratios" ? undefined : value));
  const blocks = readFileSync(new URL("./lesson-blocks.markdown", loader), "utf8");
  const lesson = `${htmlOf(lessonElements(name, sweep.update.result as SweepPoint[]))}\n\n${blocks.replace("{{known}}", known).replace("{{name}}", name)}`;
  const source = readFileSync(new URL(loader.replace(/\.md\.ts$/, ".markdown")), "utf8");
  process.stdout.write(
    source.replace(/^\{\{(\w+)\}\}\r?$/gm, (_, part) => (part === "lesson" ? lesson : htmlOf(parts[part])))
  );
}
