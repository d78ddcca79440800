import {html} from "npm:htl";
import {plural, quote} from "../../../engine/format/words.js";
import {DEFAULT_STUDY, PRESETS, type PresetName} from "../../../engine/notebook/small-study/presets.js";
import {caseNames, gridOfRows, readerNames, scoresIn} from "../../../engine/notebook/small-study/rows.js";
import {
  differencesIn,
  isSame,
  pairToggled,
  PANELS,
  readingsIn,
  type SmallStudy
} from "../../../engine/notebook/small-study/small-study.js";
import {fenced, workSections} from "../../runtime/work-file.js";
import {button} from "../../ui/button.js";
import {notice} from "../../ui/notice.js";
import {segmented} from "../../ui/pickers.js";
import {updateGrid, valueGrid, type ValueGrid} from "../../ui/value-grid.js";
import {clickEdits, scoreGrid} from "./score-grid.js";
import {canUndo, change, current, linkProblem, linkTo, undo} from "./state.js";

const presets = Object.values(PRESETS);

// A button in the text loads the preset that it names.
addEventListener("click", ({target}) => {
  const name = target instanceof HTMLElement && target.dataset.preset;
  if (name) change(PRESETS[name as PresetName].study);
});

/** Removes or restores both of a reader's readings of a case. */
export function togglePair(reader: number, kase: number): void {
  change(pairToggled(current.value, reader, kase));
}

function differenceGrid(): HTMLElement {
  const holder = html`<div class="differences"></div>`;
  let shown: ValueGrid<number> = [];
  current.watch((study) => {
    const next = differencesIn(study);
    if (shown.length === study.readers && shown[0].length === study.cases) updateGrid(holder, shown, next);
    else holder.replaceChildren(valueGrid(next, {title: "Difference, A − B", onPick: togglePair}));
    shown = next;
  });
  return holder;
}

function presetMenu(): HTMLElement {
  const select = html<HTMLSelectElement>`<select aria-label="Preset">
    ${presets.map(({label}) => html`<option>${label}</option>`)}
    <option disabled>Your own</option>
  </select>`;
  select.onchange = () => change(presets[select.selectedIndex].study);
  current.watch((study) => {
    const found = presets.findIndex((preset) => isSame(preset.study, study));
    const index = found < 0 ? presets.length : found;
    if (select.selectedIndex !== index) select.selectedIndex = index;
  });
  return select;
}

/** What the grid's names stand for, where the user's file has others. */
function renamings(study: SmallStudy): string {
  const {readers = [], cases = [], modalities = []} = study.labels ?? {};
  const pairs = (own: readonly string[], names: readonly string[]) =>
    own.flatMap((name, n) => (name === names[n] || name === names[n].slice(1) ? [] : `${names[n]} is ${quote(name)}`));
  const lists = [pairs(modalities, PANELS), pairs(readers, readerNames(study)), pairs(cases, caseNames(study))];
  return lists.flatMap((list) => (list.length > 0 ? `${list.join(", ")}.` : [])).join(" ");
}

function summaryOf(study: SmallStudy): string {
  const pairs = differencesIn(study)
    .flat()
    .filter((d) => d !== null).length;
  const lesson = presets.find((preset) => isSame(preset.study, study))?.lesson ?? renamings(study);
  return `${plural(readingsIn(study, [0, 1]).scores.length, study.labels ? "reading" : "synthetic reading")}, ${plural(pairs, "pair")}. ${lesson}`;
}

async function copyLink(status: HTMLElement): Promise<void> {
  const link = linkTo(location.href);
  try {
    await navigator.clipboard.writeText(link);
    status.textContent = `The link to this study is copied.${current.value.labels ? " It holds all your scores." : ""}`;
  } catch {
    history.replaceState(null, "", link);
    status.textContent = "The link to this study is in the address bar: copy it from there.";
  }
}

/** The study in the file of a chapter's work. */
function studySection(): string {
  const study = current.value;
  const grids = ([0, 1, 2] as const).flatMap((panel) => {
    const rows = scoresIn(study, [panel]);
    const grid = gridOfRows(
      study,
      rows,
      rows.map(({score}) => score)
    );
    const lines = [
      [PANELS[panel], ...caseNames(study)],
      ...grid.map((row, j) => [readerNames(study)[j], ...row.map((x) => x ?? "NA")])
    ];
    return rows.length > 0 ? fenced("text", lines.map((line) => line.join("\t")).join("\n")) : [];
  });
  return [
    "## The study",
    summaryOf(study),
    `[Open the chapter with this study](${linkTo(location.href)})`,
    ...grids
  ].join("\n\n");
}

/** Reading and writing files takes more code than all the rest, so it is fetched when it is first wanted. */
async function withOwnData(status: HTMLElement, use: (ownData: typeof import("./own-data.js")) => void): Promise<void> {
  const ownData = await import("./own-data.js").catch(() => null);
  if (ownData) use(ownData);
  else status.textContent = "This could not be fetched. Reload the page to try again.";
}

/** Alt+G takes the keyboard to the grid from anywhere in the text, and Escape takes it back. */
function addShortcuts(dock: HTMLElement, unfold: () => void): void {
  let origin: Element | null = null;
  addEventListener("keydown", (event) => {
    const isWithin = dock.contains(document.activeElement);
    if (event.altKey && event.code === "KeyG") {
      if (!isWithin) origin = document.activeElement;
      unfold();
      dock.querySelector<HTMLElement>("[role=grid] [tabindex='0']")!.focus();
    } else if (isWithin && event.key === "Escape") (origin as HTMLElement | null)?.focus({preventScroll: true});
    else if (isWithin && event.key === "z" && (event.ctrlKey || event.metaKey)) undo();
    else return;
    event.preventDefault();
  });
}

/** The reader's study, which stays in view: beside the text on a wide screen, and below it on a narrow one. */
export function studyDock(): HTMLElement {
  const status = html`<p class="status" role="status"></p>`;
  const undoButton = button("Undo", undo);
  const fold = html`<button type="button" class="fold">Your study</button>`;
  const setOpen = (isOpen: boolean) => fold.setAttribute("aria-expanded", String(isOpen));
  // On a phone held sideways, the open dock would hide most of the page.
  setOpen(innerHeight > 500);
  fold.onclick = () => setOpen(fold.getAttribute("aria-expanded") === "false");

  const differences = differenceGrid();
  const onward = button(
    "A − B ›",
    () => differences.scrollIntoView({block: "nearest", inline: "end"}),
    "Show A − B, the differences"
  );
  onward.className = "onward-grid";
  const ownButton = button("Use your own…", () => withOwnData(status, ({askForStudy}) => askForStudy()));
  const saveButton = button("Save as CSV", () => withOwnData(status, ({saveStudy}) => saveStudy()));

  const dock = html`<aside class="dock" aria-label="Your study">
    <div class="head">${fold}<strong>Your study</strong>${onward}${presetMenu()}</div>
    <div class="boards">${scoreGrid(0)}${scoreGrid(1)} ${differences}</div>
    <div class="tools">
      ${segmented(clickEdits, "A click will", [
        [false, "remove"],
        [true, "edit"]
      ])}
      <div class="buttons">
        ${undoButton}${button("Reset", () => change(DEFAULT_STUDY))}${button("Copy link", () => copyLink(status))}
      </div>
      <div class="buttons own-buttons">${ownButton}${saveButton}</div>
    </div>
    ${status}
    <details class="help">
      <summary>Mouse and keys</summary>
      <p>
        Click a score to remove or restore it, or a heading for its whole row or column. Drag a score up or down, or
        double-click and type. Paste a table onto a grid to use your own study.
      </p>
      <p>
        <kbd>Alt</kbd>+<kbd>G</kbd> comes here and <kbd>Esc</kbd> goes back. Arrows move, <kbd>Space</kbd> removes or
        restores, <kbd>Enter</kbd> or a digit edits, and <kbd>Shift</kbd>+<kbd>↑</kbd> <kbd>↓</kbd> nudges.
      </p>
    </details>
  </aside>`;

  // With a button in focus, a browser may send a paste to the page as a whole.
  addEventListener("paste", ({clipboardData}) => {
    const text = clipboardData?.getData("text") ?? "";
    const isOnGrid = dock.contains(document.activeElement) && document.activeElement!.matches("button");
    if (isOnGrid && text.trim().includes("\n")) withOwnData(status, ({askForStudy}) => askForStudy(text));
  });
  workSections.push(studySection);
  const {style} = document.documentElement;
  current.watch((study) => {
    if (Number(style.getPropertyValue("--cases")) !== study.cases) style.setProperty("--cases", String(study.cases));
    status.textContent = summaryOf(study);
    undoButton.setAttribute("aria-disabled", String(!canUndo()));
  });
  addShortcuts(dock, () => setOpen(true));
  const warning = linkProblem && `${linkProblem} The default study is shown in its place.`;
  return html`<div>
    ${warning ? notice(warning, {kind: "warning", label: "This link did not work"}) : null}${dock}
  </div>`;
}
