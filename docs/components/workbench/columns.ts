import {html} from "npm:htl";
import {givenAsRead, optionsByHand, withParts, type GivenRoles} from "../../engine/notebook/workbench/by-hand.js";
import {columnsText} from "../../engine/input/columns.js";
import {inputFlags} from "../../engine/input/flags.js";
import {headingRoles, listed, NO_COLUMN} from "../../engine/input/options.js";
import type {Preview} from "../../engine/notebook/workbench/preview.js";
import {readingOptionsOf, type ReviewSettings} from "../../engine/review/settings.js";
import {LABELS, numberField, selectField, textField, type Choice} from "./fields.js";
import {roleTable} from "./role-table.js";
import type {Session, State} from "./session.js";
import {slot} from "./slot.js";

const AUTOMATIC = [undefined, "Automatic"] as const;

const ENCODINGS = ["utf-8", "windows-1252", "windows-1250", "windows-1251", "macintosh", "shift_jis", "gbk", "euc-kr"];

type Change = (changes: ReviewSettings) => void;

const automatic = (found?: string): Choice<undefined> => (found ? [undefined, `Automatic: ${found}`] : AUTOMATIC);
const named = (names: readonly string[]) => names.map((name): Choice<string> => [name, name]);

/** A reader or a modality may be the reference, as well as a column. */
function referenceField({reference, levels = []}: Preview, settings: ReviewSettings, change: Change): HTMLElement {
  const names = new Set([...levels, ...[reference ?? []].flat()]);
  const choices = [
    automatic(settings.reference ? undefined : (reference ?? "none")),
    [NO_COLUMN, "None"] as const,
    ...named([...names])
  ];
  return selectField(LABELS.reference, choices, settings.reference, (name) => change({reference: name}));
}

function formFields(
  {format, sheets, header}: Partial<Preview>,
  settings: ReviewSettings,
  change: Change,
  afresh: Change
) {
  const listField = (key: "missingValue" | "skipRows" | "keepRows", placeholder: string) =>
    textField(LABELS[key], {
      value: settings[key]?.join("; "),
      placeholder,
      onchange({target}) {
        const items = (target as HTMLInputElement).value
          .split(key === "missingValue" ? ";" : /[;,]/)
          .flatMap((item) => item.trim() || []);
        change({[key]: items.length > 0 ? items : undefined});
      }
    });
  const decimals = [AUTOMATIC, ["point", "Point: 1,234.5"], ["comma", "Comma: 1.234,5"]] as const;
  return [
    sheets
      ? selectField(LABELS.sheet, [AUTOMATIC, ...named(sheets)], listed(settings.sheet)[0], (name) =>
          afresh({sheet: name})
        )
      : selectField(LABELS.encoding, [AUTOMATIC, ...named(ENCODINGS)], settings.encoding, (encoding) =>
          afresh({encoding})
        ),
    format === "text" || format === "xlsx"
      ? numberField(
          LABELS.headerRow,
          {min: 0, step: 1, value: settings.headerRow, placeholder: automatic(header && `${header.row}`)[1]},
          (headerRow) => afresh({headerRow})
        )
      : null,
    selectField(LABELS.decimal, decimals, settings.decimal, (decimal) => change({decimal})),
    listField("missingValue", "such as -99; ND"),
    listField("skipRows", "such as 7; 9-12; D14"),
    settings.keepRows ? listField("keepRows", "") : null
  ];
}

export function columnsTitle({header, columns}: Partial<Preview> = {}): HTMLElement {
  const found = header && columns && columnsText(header, columns, 3);
  return html`<span>Columns and preview <small>${found}</small></span>`;
}

/** The roles to start from: those that were found, or else those of a question's first choice. */
function rolesOnShow({preview, problem, settings}: State): GivenRoles {
  const {header, columns} = preview!;
  const [first] = problem?.asked?.choices ?? [];
  const layout = first?.options.layout ?? settings.layout ?? "long";
  const scores = (settings.wide ?? listed(settings.score)).map((name) => [name, "score"] as const);
  const found = columns
    ? givenAsRead(header!, columns)
    : {columns: new Map([...scores, ...(first?.roles ?? [])]), parts: headingRoles(layout)};
  return withParts(header!, found);
}

/** What the roles come to, and the button that starts their analysis. */
function designView({isHeld, design, problem, status}: State, session: Session): HTMLElement | false {
  if (!isHeld) return false;
  const text = status === "busy" ? "Reading the file…" : (problem?.message ?? design);
  return html`<p>
    <b>${problem ? "Not yet a study." : "The design."}</b> ${text}
    ${problem || status === "busy" ? null : html`<button type="button" onclick=${() => session.change({})}>Analyse this design</button>`}
  </p>`;
}

/** How the file is read: its first rows with their roles, the design that those give, and the file's form. */
export function columnsPanel(session: Session): {element: HTMLElement; show(state: State): void} {
  const [roles, design, flags, fields] = [slot(), slot("design"), slot("flags"), slot()];
  design.element.setAttribute("aria-live", "polite");
  const element = html`<div>${[roles, design, flags, fields].map((each) => each.element)}</div>`;
  // Read in another way, the file may have other readers and modalities.
  const anew = {modalities: undefined, excludeReaders: undefined, replicates: undefined};
  /** The roles as the user left them, which stay on show even while they make no study. */
  let given: GivenRoles | undefined;

  function show(state: State): void {
    const {edition, preview, settings, isHeld} = state;
    const header = preview?.header;
    if (!isHeld) given = undefined;
    roles.show([given ?? JSON.stringify([preview, state.problem])], () => {
      if (!header) return;
      const scrolled = element.querySelector("#preview")?.scrollLeft ?? 0;
      const table = roleTable(header, given ?? rolesOnShow(state), (changed) => {
        const options = optionsByHand(header, (given = changed));
        // A reference that is a reader or a modality has no column to show it.
        const isLevel = options.reference === NO_COLUMN && preview.levels?.includes(settings.reference ?? "");
        session.hold({...anew, ...options, ...(isLevel && {reference: settings.reference})});
      });
      queueMicrotask(() => (table.scrollLeft = scrolled));
      return [
        html`<p class="caption">
          Choose what each column holds. Where there are several columns of scores, choose what their headings stand
          for, too.
        </p>`,
        table
      ];
    });
    design.show([isHeld, state.design, state.problem, state.status], () => designView(state, session));
    const words = inputFlags(readingOptionsOf(settings));
    const code = () => words.map((flag) => html`<code>${flag} </code>`);
    flags.show(
      [words.join()],
      () => words.length > 0 && html`<p class="caption">The same in a terminal: ${code()}</p>`
    );
    fields.show([edition, JSON.stringify(preview)], () => {
      const change: Change = (changes) => session.change({...anew, ...changes});
      // Another sheet, header or encoding has other columns, so what was said of the old ones goes, and its fields are emptied.
      function afresh(changes: ReviewSettings): void {
        const {sheet, encoding} = session.state.settings;
        session.preset({...anew, ...readingOptionsOf({}), sheet, encoding, ...changes});
      }
      return html`<div class="controls fields">
        ${header && referenceField(preview, settings, change)}${formFields(preview ?? {}, settings, change, afresh)}
      </div>`;
    });
  }
  return {element, show};
}
