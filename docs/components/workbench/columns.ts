import {html} from "npm:htl";
import {ROLES_WITHOUT_COLUMN} from "../../engine/input/columns.js";
import {NO_COLUMN, ROLES, type Layout, type Role} from "../../engine/input/options.js";
import type {Preview} from "../../engine/notebook/workbench/preview.js";
import {columnsText} from "../../engine/review/report/sentences.js";
import {readingOptionsOf, type ReviewSettings} from "../../engine/review/settings.js";
import {table} from "../ui/table.js";
import {checkboxes, LABELS, numberField, selectField, textField, type Choice} from "./fields.js";

const PREVIEW_ROWS = 5;
const CELL_LENGTH = 24;
const AUTOMATIC = [undefined, "Automatic"] as const;

const LAYOUT_NAMES: Record<Layout, string> = {
  long: "One score in each row",
  "by-reader": "Columns by reader",
  "by-modality": "Columns by modality",
  "by-reader-modality": "Columns by reader, then modality",
  "by-modality-reader": "Columns by modality, then reader"
};
const ENCODINGS = ["utf-8", "windows-1252", "windows-1250", "windows-1251", "macintosh", "shift_jis", "gbk", "euc-kr"];

type Change = (changes: ReviewSettings) => void;

const automatic = (found?: string): Choice<undefined> => (found ? [undefined, `Automatic: ${found}`] : AUTOMATIC);
const named = (names: readonly string[]) => names.map((name): Choice<string> => [name, name]);

/** The first rows as the file has them. The columns in use come first, each under its role. */
function previewTable({header, columns}: Preview): HTMLElement | undefined {
  if (!header) return;
  const roleAt = (i: number) => (columns?.wide.includes(i) ? "score" : ROLES.find((role) => columns?.[role] === i));
  const order = [...header.names.keys()].sort((a, b) => Number(!roleAt(a)) - Number(!roleAt(b)));
  const clip = (text = "") => (text.length > CELL_LENGTH ? `${text.slice(0, 10)}…${text.slice(-12)}` : text);
  type Row = (typeof header.sample)[number];
  const shown = order.map((i) => ({
    label: html`<span class=${roleAt(i) ? "used" : null}
      >${clip(header.names[i])}<small>${roleAt(i) ?? (columns && "not used")}</small></span
    >`,
    value: ({cells}: Row) => clip(cells[i]),
    text: true
  }));
  const rowNumbers = {label: "Row", value: ({row}: Row) => row};
  return table(header.sample.slice(0, PREVIEW_ROWS), [rowNumbers, ...shown], {
    caption: "The first rows",
    id: "preview"
  });
}

function roleFields({header, columns}: Preview, settings: ReviewSettings, change: Change): HTMLElement[] {
  if (!header) return [];
  const layout = settings.layout ?? columns?.layout ?? "long";
  const unused = ROLES_WITHOUT_COLUMN[settings.layout ?? "long"];
  const roleField = (role: Role) => {
    const column = settings[role] === undefined ? columns?.[role] : undefined;
    const none: Choice<string>[] = role === "modality" || role === "replicate" ? [[NO_COLUMN, "None"]] : [];
    const found =
      column !== undefined ? header.names[column] : columns && settings[role] === undefined ? "none" : undefined;
    const choices = [automatic(found), ...none, ...named(header.names)];
    return selectField(LABELS[role], choices, settings[role], (name) =>
      change({[role]: name, ...(role === "score" && {wide: undefined})})
    );
  };
  const layouts = Object.entries(LAYOUT_NAMES) as [Layout, string][];
  const setLayout = (chosen?: Layout) =>
    change({
      layout: chosen,
      wide: chosen === "long" ? undefined : settings.wide,
      ...Object.fromEntries(ROLES_WITHOUT_COLUMN[chosen ?? "long"].map((role) => [role, undefined]))
    });
  const fields = [
    selectField(
      LABELS.layout,
      [automatic(columns && !settings.layout ? LAYOUT_NAMES[layout].toLowerCase() : undefined), ...layouts],
      settings.layout,
      setLayout
    ),
    ...ROLES.filter((role) => !unused.includes(role)).map(roleField)
  ];
  if (layout === "long") return fields;
  const wide = settings.wide ?? columns?.wide.map((column) => header.names[column]) ?? [];
  const setWide = (names: string[]) => change({wide: names.length > 0 ? names : undefined});
  return [...fields, checkboxes(LABELS.wide, named(header.names), wide, setWide)];
}

function formFields({format, sheet, sheets, header}: Partial<Preview>, settings: ReviewSettings, change: Change) {
  // Another sheet, header or encoding has other columns, so what was said of the old ones goes.
  const afresh = (changes: ReviewSettings) =>
    change({...readingOptionsOf({}), sheet: settings.sheet, encoding: settings.encoding, ...changes});
  const marks = ({target}: Event) => (target as HTMLInputElement).value.split(";").flatMap((mark) => mark.trim() || []);
  const decimals = [AUTOMATIC, ["point", "Point: 1,234.5"], ["comma", "Comma: 1.234,5"]] as const;
  return [
    sheets
      ? selectField(LABELS.sheet, named(sheets), sheet, (name) => afresh({sheet: name}))
      : selectField(LABELS.encoding, [AUTOMATIC, ...named(ENCODINGS)], settings.encoding, (encoding) =>
          afresh({encoding})
        ),
    format === "text" || format === "xlsx"
      ? numberField(
          LABELS["header-row"],
          {min: 1, step: 1, value: settings.headerRow, placeholder: automatic(header && `${header.row}`)[1]},
          (headerRow) => afresh({headerRow})
        )
      : null,
    selectField(LABELS.decimal, decimals, settings.decimal, (decimal) => change({decimal})),
    textField(LABELS["missing-value"], {
      value: settings.missingValue?.join("; "),
      placeholder: "such as -99; ND",
      onchange: (event) => change({missingValue: marks(event)})
    })
  ];
}

export function columnsTitle({header, columns}: Partial<Preview> = {}): HTMLElement {
  const found = header && columns && columnsText(header, columns, 3);
  return html`<span>Columns and preview <small>${found}</small></span>`;
}

/** How the file is read: a preview, and a control for everything that was recognised. */
export function columnsPanel(preview: Preview | undefined, settings: ReviewSettings, onChange: Change): HTMLElement {
  // Read in another way, the file may have other readers and modalities.
  const change: Change = (changes) =>
    onChange({modalities: undefined, excludeReaders: undefined, replicates: undefined, ...changes});
  return html`<div>
    ${preview && previewTable(preview)}
    <div class="controls fields">
      ${preview && roleFields(preview, settings, change)}${formFields(preview ?? {}, settings, change)}
    </div>
  </div>`;
}
