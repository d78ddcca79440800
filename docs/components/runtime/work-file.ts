import {cellsInOrder, type CellControl} from "./cells/own-code.js";
import {drawToFit} from "./live.js";

/** Parts of the file that the page's own components supply, such as the study. */
export const workSections: (() => string)[] = [];

/** A block of code, in a fence longer than any within it. */
export function fenced(language: string, text: string): string {
  const fence = "`".repeat(Math.max(3, ...Array.from(text.matchAll(/`+/g), ([run]) => run.length + 1)));
  return `${fence}${language}\n${text.trimEnd()}\n${fence}`;
}

/** An element's words, with each formula as a screen reader would say it. */
function wordsOf(part: Element | null): string {
  const copy = part?.cloneNode(true) as Element | undefined;
  copy?.querySelectorAll("[role=math]").forEach((formula) => formula.replaceWith(formula.ariaLabel ?? ""));
  return copy?.textContent!.replace(/\s+/g, " ").trim() ?? "";
}

function cellSection(cell: CellControl): string {
  const {name, element, isAdded} = cell;
  const title = isAdded ? `My cell ${name}` : `${name}${cell.isOwn() ? " (edited)" : ""}`;
  const results = [...element.querySelectorAll(".cell-results li, .cell-error, .blocked")].map(wordsOf);
  const outcome = cell.hasRun() ? results.length > 0 && fenced("text", results.join("\n")) : "This code has not run.";
  return [`### ${title}`, fenced("js", cell.source()), outcome].filter(Boolean).join("\n\n");
}

function exerciseSection(exercise: Element, index: number): string {
  const question = [...exercise.querySelectorAll(":scope > p, .given")].map(wordsOf).filter(Boolean);
  const typed = exercise.querySelector<HTMLInputElement>(".answer input[type=text]")?.value.trim();
  const response = typed ?? wordsOf(exercise.querySelector(".answer .option:has(:checked)"));
  const answer = response ? `My answer: ${response}` : "Not answered.";
  return [`### Exercise ${index + 1}`, ...question, answer, wordsOf(exercise.querySelector(".feedback"))]
    .filter(Boolean)
    .join("\n\n");
}

/** The chapter's cells as they stand, the reader's own, and the exercises with the reader's answers. */
export function workAsMarkdown(): string {
  document.querySelectorAll(".live[aria-busy]").forEach(drawToFit);
  const cells = cellsInOrder().map(cellSection);
  const exercises = [...document.querySelectorAll("[data-exercise]")].map(exerciseSection);
  const parts = [
    `# My work on “${wordsOf(document.querySelector("main h1"))}”`,
    ...workSections.map((section) => section()),
    ...(cells.length > 0 ? ["## Cells", ...cells] : []),
    ...(exercises.length > 0 ? ["## Exercises", ...exercises] : [])
  ];
  return `${parts.join("\n\n")}\n`;
}
