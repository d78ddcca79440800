/** All that editing needs, which is fetched when a cell is first opened. */
import {history, historyKeymap, standardKeymap, toggleComment} from "@codemirror/commands";
import {javascriptLanguage} from "@codemirror/lang-javascript";
import {bracketMatching, HighlightStyle, syntaxHighlighting} from "@codemirror/language";
import {EditorView, keymap, lineNumbers} from "@codemirror/view";
import {tags} from "@lezer/highlight";
import {compileCell} from "../../../engine/notebook/cells/compile.js";
import {explainError} from "../../../engine/notebook/cells/explain.js";
import {connect, setEdit} from "./dataflow.js";

/** The classes of the listing that the editor replaces. */
const COLOURS = HighlightStyle.define([
  {tag: tags.keyword, class: "hljs-keyword"},
  {tag: tags.comment, class: "hljs-comment"},
  {tag: [tags.string, tags.regexp], class: "hljs-string"},
  {tag: [tags.number, tags.bool, tags.null], class: "hljs-number"},
  {tag: [tags.function(tags.variableName), tags.function(tags.propertyName)], class: "hljs-title"}
]);

export interface CellEditor {
  /** With a point of the window, the caret goes there. */
  focus(point?: {x: number; y: number}): void;
  /** Returns whether the source differs from the shipped one. */
  run(): boolean;
  /** Goes back to the shipped source, and puts the listing back. */
  close(): void;
}

export interface EditorEvents {
  run(): void;
  change(): void;
  leave(): void;
}

/** Puts an editor in place of a cell's listing. It has no use for Tab, which therefore moves on as anywhere else. */
export function openEditor(cell: HTMLElement, listing: HTMLElement, on: EditorEvents): CellEditor {
  const [name, shipped] = [cell.dataset.cell!, listing.textContent!.trimEnd()];
  const binding = (key: string, act: () => void) => ({key, run: () => (act(), true)});
  const keys = [binding("Shift-Enter", on.run), binding("Mod-Enter", on.run), binding("Escape", on.leave)];
  const view = new EditorView({
    doc: shipped,
    extensions: [
      keymap.of([...keys, {key: "Mod-/", run: toggleComment}, ...standardKeymap, ...historyKeymap]),
      history(),
      lineNumbers(),
      EditorView.lineWrapping,
      javascriptLanguage,
      bracketMatching(),
      syntaxHighlighting(COLOURS),
      EditorView.contentAttributes.of({"aria-label": `Code of the cell ${name}. Shift+Enter runs it.`, tabindex: "0"}),
      EditorView.updateListener.of(({docChanged}) => docChanged && on.change())
    ]
  });
  listing.replaceWith(view.dom);

  let latest: object | undefined;
  function run(): boolean {
    const source = view.state.doc.toString();
    const attempt = (latest = {});
    const fail = (error: unknown) => attempt === latest && setEdit(cell, {fault: explainError(error, name)});
    try {
      if (source === shipped) setEdit(cell, null);
      else connect(cell, compileCell(name, source, fail));
    } catch (error) {
      fail(error);
    }
    return source !== shipped;
  }
  return {
    run,
    focus(point) {
      const anchor = point && view.posAtCoords(point);
      if (anchor) view.dispatch({selection: {anchor}});
      view.focus();
    },
    close() {
      latest = undefined;
      setEdit(cell, null);
      view.dom.replaceWith(listing);
      view.destroy();
    }
  };
}
