/** All that editing needs, which is fetched when a cell is first opened. */
import {acceptCompletion} from "@codemirror/autocomplete";
import {history, historyKeymap, standardKeymap, toggleComment} from "@codemirror/commands";
import {javascriptLanguage} from "@codemirror/lang-javascript";
import {bracketMatching, HighlightStyle, syntaxHighlighting} from "@codemirror/language";
import {EditorView, keymap, lineNumbers, placeholder} from "@codemirror/view";
import {tags} from "@lezer/highlight";
import {compileCell, type CompiledCell} from "../../../engine/notebook/cells/compile.js";
import {explainError} from "../../../engine/notebook/cells/explain.js";
import {element} from "../../ui/element.js";
import {nameHelp} from "./completion.js";
import {setCode} from "./dataflow.js";
import {isOfPage} from "./names.js";
import {controls} from "./own-code.js";

/** The classes of the listing that the editor replaces. */
const COLOURS = HighlightStyle.define([
  {tag: tags.keyword, class: "hljs-keyword"},
  {tag: tags.comment, class: "hljs-comment"},
  {tag: [tags.string, tags.regexp], class: "hljs-string"},
  {tag: [tags.number, tags.bool, tags.null], class: "hljs-number"},
  {tag: [tags.function(tags.variableName), tags.function(tags.propertyName)], class: "hljs-title"}
]);

const PROMPT = "Write JavaScript. Its last line is shown. Ctrl+Space lists the names.";

export interface CellEditor {
  /** With a point of the window, the caret goes there. */
  focus(point?: {x: number; y: number}): void;
  /** Null goes back to the chapter's source. */
  run(source: string | null): void;
  /** Stops running the reader's code, and puts a listing in the editor's place. */
  close(listing: HTMLElement): void;
}

interface EditorEvents {
  run(): void;
  change(source: string): void;
  leave(): void;
}

/** Puts an editor in place of a cell's listing. Tab takes a completion, and otherwise moves on as anywhere else. */
export function openEditor(cell: HTMLElement, listing: HTMLElement, source: string, on: EditorEvents): CellEditor {
  const {name, isAdded} = controls.get(cell)!;
  const binding = (key: string, act: () => void) => ({key, run: () => (act(), true)});
  const keys = [binding("Shift-Enter", on.run), binding("Mod-Enter", on.run), binding("Escape", on.leave)];
  const view = new EditorView({
    doc: source,
    extensions: [
      keymap.of([...keys, {key: "Tab", run: acceptCompletion}, {key: "Mod-/", run: toggleComment}]),
      keymap.of([...standardKeymap, ...historyKeymap]),
      history(),
      lineNumbers(),
      EditorView.lineWrapping,
      javascriptLanguage,
      bracketMatching(),
      syntaxHighlighting(COLOURS),
      nameHelp(cell),
      isAdded ? placeholder(PROMPT) : [],
      EditorView.contentAttributes.of({"aria-label": `Code of the cell ${name}. Shift+Enter runs it.`, tabindex: "0"}),
      EditorView.updateListener.of(({docChanged, state}) => docChanged && on.change(state.doc.toString()))
    ]
  });
  listing.replaceWith(view.dom);
  const warnings = element("div", {class: "cell-warnings", role: "status"});
  cell.querySelector(".live")!.before(warnings);

  function warningsOn(code: CompiledCell): string[] {
    const hidden = isAdded ? code.outputs.filter(isOfPage) : [];
    const hides = (name: string) =>
      `The page has its own ${name}, and keeps it. Only the cells that you add below get yours.`;
    return [...code.warnings, ...hidden.map(hides)];
  }

  let latest: object | undefined;
  function run(source: string | null): void {
    const attempt = (latest = {});
    const fail = (error: unknown) => attempt === latest && setCode(cell, explainError(error, name));
    warnings.replaceChildren();
    try {
      const code = source === null ? null : compileCell(name, source, fail);
      if (code) warnings.append(...warningsOn(code).map((warning) => element("p", {}, warning)));
      setCode(cell, code);
    } catch (error) {
      fail(error);
    }
  }
  return {
    run,
    focus(point) {
      const anchor = point && view.posAtCoords(point);
      if (anchor) view.dispatch({selection: {anchor}});
      view.focus();
    },
    close(listing) {
      run(null);
      warnings.remove();
      view.dom.replaceWith(listing);
      view.destroy();
    }
  };
}
