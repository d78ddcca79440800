import {html} from "npm:htl";
import {headingRoles, type InputOptions} from "../../engine/input/options.js";
import type {InputQuestion, ReadingChoice} from "../../engine/input/question.js";
import type {Header} from "../../engine/input/shape/header.js";
import {notice} from "../ui/notice.js";
import {sheetPreview} from "./sheet-preview.js";

export type Asked = Pick<InputQuestion, "question" | "choices" | "otherwise">;

/** The choices, above the sheet's first rows. Those are coloured as the choice under the pointer or the keyboard would take them. */
export function questionView(
  {question, choices, otherwise}: Asked,
  header: Header | undefined,
  choose: (options: InputOptions) => void,
  decline: () => void
): HTMLElement {
  const preview = html`<div></div>`;
  function show({roles, options: {layout}}: ReadingChoice, i: number): void {
    const caption = roles.length > 0 ? `The first rows, as choice ${i + 1} would take them` : "The first rows";
    const headings = layout && headingRoles(layout);
    if (header) preview.replaceChildren(sheetPreview(header, {caption, rows: 3, roles: new Map(roles), headings}));
  }
  const items = choices.map((choice, i) => {
    const point = () => show(choice, i);
    return html`<li>
      <button type="button" onclick=${() => choose(choice.options)} onfocus=${point} onpointerenter=${point}>
        ${choice.label}
      </button>
    </li>`;
  });
  show(choices[0], 0);
  return notice(
    html`<div>
      <p>${question}</p>
      <ol class="readings">
        ${items}
      </ol>
      <p>${otherwise.text} <button type="button" onclick=${decline}>None of these</button></p>
      ${preview}
    </div>`,
    {label: "How should this be read?"}
  );
}
