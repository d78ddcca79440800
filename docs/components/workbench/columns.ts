import {html} from "npm:htl";
import {columnsAs, columnsText, rolesByColumn, rolesWithoutColumn} from "../../engine/input/columns.js";
import {headingRoles, LAYOUTS, listed, NO_COLUMN, ROLES, type Layout, type Role} from "../../engine/input/options.js";
import type {Preview} from "../../engine/notebook/workbench/preview.js";
import {readingOptionsOf, type ReviewSettings} from "../../engine/review/settings.js";
import {checkboxes, LABELS, numberField, selectField, textField, type Choice} from "./fields.js";
import {sheetPreview} from "./sheet-preview.js";

const PREVIEW_ROWS = 5;
/** Past this many columns, the page offers no box to tick for each. */
const MOST_BOXES = 500;
const AUTOMATIC = [undefined, "Automatic"] as const;

const layoutName = (layout: Layout) =>
  layout === "long" ? "One score in each row" : `Columns by ${headingRoles(layout).join(", then ")}`;

const ENCODINGS = ["utf-8", "windows-1252", "windows-1250", "windows-1251", "macintosh", "shift_jis", "gbk", "euc-kr"];

type Change = (changes: ReviewSettings) => void;

const automatic = (found?: string): Choice<undefined> => (found ? [undefined, `Automatic: ${found}`] : AUTOMATIC);
const named = (names: readonly string[]) => names.map((name): Choice<string> => [name, name]);

function previewTable({header, columns}: Preview): HTMLElement | undefined {
  const roles = columns && {roles: rolesByColumn(columns), headings: headingRoles(columns.layout)};
  return header && sheetPreview(header, {caption: "The first rows", id: "preview", rows: PREVIEW_ROWS, ...roles});
}

function roleFields(
  {header, columns, reference, levels = []}: Preview,
  settings: ReviewSettings,
  change: Change
): HTMLElement[] {
  if (!header) return [];
  const names = header.names.slice(0, MOST_BOXES);
  const layout = settings.layout ?? columns?.layout ?? "long";
  const unused = rolesWithoutColumn(settings.layout ?? "long");
  const foundFor = (role: Role) => (columns ? columnsAs(role, columns) : []).map((column) => header.names[column]);
  const cases = settings.case === undefined ? foundFor("case") : listed(settings.case);
  const roleField = (role: Role) => {
    const given = listed(settings[role]).at(-1);
    const found = role === "reference" ? reference : foundFor(role).at(-1);
    const none: Choice<string>[] =
      role === "score" || role === "by" ? [] : [[NO_COLUMN, role === "case" ? "None: each row" : "None"]];
    const first =
      role === "by"
        ? ([undefined, "None"] as const)
        : automatic(columns && given === undefined ? (found ?? "none") : undefined);
    const choices = [first, ...none, ...named(role === "reference" ? [...new Set([...levels, ...names])] : names)];
    const set = (name?: string) => change({[role]: name, ...(role === "score" && {wide: undefined})});
    return [selectField(LABELS[role], choices, given, set), ...(role === "case" ? outerField() : [])];
  };
  function outerField(): HTMLElement[] {
    const inner = cases.at(-1);
    if (inner === undefined || inner === NO_COLUMN) return [];
    const choices = [[undefined, "No other column"] as const, ...named(names.filter((name) => name !== inner))];
    return [
      selectField("Case IDs start again in each", choices, cases.at(-2), (outer) =>
        change({case: outer ? [outer, inner] : inner})
      )
    ];
  }
  const setLayout = (chosen?: Layout) =>
    change({
      layout: chosen,
      wide: chosen === "long" ? undefined : settings.wide,
      ...Object.fromEntries(rolesWithoutColumn(chosen ?? "long").map((role) => [role, undefined]))
    });
  const layouts = LAYOUTS.map((each): Choice<Layout> => [each, layoutName(each)]);
  const fields = [
    selectField(
      LABELS.layout,
      [automatic(columns && !settings.layout ? layoutName(layout).toLowerCase() : undefined), ...layouts],
      settings.layout,
      setLayout
    ),
    ...ROLES.filter((role) => !unused.includes(role)).flatMap(roleField)
  ];
  if ((layout === "long" && !settings.wide) || header.names.length > MOST_BOXES) return fields;
  const wide = settings.wide ?? columns?.wide.map((column) => header.names[column]) ?? [];
  const setWide = (chosen: string[]) => change({wide: chosen.length > 0 ? chosen : undefined});
  return [...fields, checkboxes(LABELS.wide, named(names), wide, setWide)];
}

function formFields({format, sheets, header}: Partial<Preview>, settings: ReviewSettings, change: Change) {
  // Another sheet, header or encoding has other columns, so what was said of the old ones goes.
  const afresh = (changes: ReviewSettings) =>
    change({...readingOptionsOf({}), sheet: settings.sheet, encoding: settings.encoding, ...changes});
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
