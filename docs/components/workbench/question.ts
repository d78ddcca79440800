import {html} from "npm:htl";
import {headingRoles, type InputOptions} from "../../engine/input/options.js";
import type {ReadingChoice} from "../../engine/input/question.js";
import type {Header} from "../../engine/input/shape/header.js";
import {notice} from "../ui/notice.js";
import {sheetPreview} from "./sheet-preview.js";

/** The ways to read a sheet, each over its first rows as it would take them. */
export function questionView(
  question: string,
  choices: ReadingChoice[],
  header: Header | undefined,
  choose: (options: InputOptions) => void
): HTMLElement {
  const indexOf = new Map(header?.names.map((name, i) => [name, i]));
  const items = choices.map(({label, options, roles}, i) => {
    const byIndex = new Map(roles.map(([name, role]) => [indexOf.get(name)!, role]));
    const headings = options.layout && headingRoles(options.layout);
    return html`<li>
      <button type="button" onclick=${() => choose(options)}>${label}</button>
      ${header && roles.length > 0 ? sheetPreview(header, {caption: `The first rows, under choice ${i + 1}`, rows: 3, roles: byIndex, headings, isPartial: true}) : null}
    </li>`;
  });
  return notice(
    html`<div>
      <p>${question}</p>
      <ol class="readings">
        ${items}
      </ol>
    </div>`,
    {label: "How should this be read?"}
  );
}
