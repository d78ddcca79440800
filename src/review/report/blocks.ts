import type {TextTable} from "../../format/table.js";
import type {Canvas} from "../../plots/canvas.js";
import type {Actions} from "../../study/message.js";

export type Tone = "note" | "tip" | "warning" | "caution";

/**
 * A piece of a review, with no markup in it. The terminal, the workbench and the HTML report lay out the same blocks,
 * so they cannot disagree. Every string is set as text, so a file's IDs can never act as anything else.
 */
export type Block =
  | {kind: "text"; text: string}
  | {kind: "heading"; text: string}
  | {kind: "code"; text: string}
  | {kind: "list"; items: string[]}
  | {kind: "terms"; entries: [term: string, text: string][]}
  | {kind: "marks"; id: string; items: Mark[]}
  | {kind: "grid"; grid: TextTable}
  | PlotBlock
  /** The page shows its blocks on request. The terminal and the report show them in place. */
  | {kind: "fold"; id: string; title: string; blocks: Block[]};

/** A finding, a check or a verdict. Each front end words its actions in its own way. */
export interface Mark extends Actions {
  tone: Tone;
  /** The outcome in a few words, which is set in bold. */
  label?: string;
  text: string;
  /** The statistics behind it, which a page folds away. */
  detail?: string;
}

export interface PlotBlock {
  kind: "plot";
  /** Names the saved file. */
  name: string;
  alt: string;
  caption: string;
  /** `fullHeight` includes the legend. A plot with a row for each item ignores it. */
  draw(canvas: Canvas & {fullHeight?: number}): SVGSVGElement;
}

type Maybe<T> = T | undefined | null | false;

/** Drops what does not apply, so that a list can be written with conditions in it. */
export function present<T>(...items: Maybe<T>[]): T[] {
  return items.filter((item): item is T => Boolean(item));
}

/** The sentences that apply, as one text. */
export function sentences(...parts: Maybe<string>[]): string {
  return present(...parts).join(" ");
}

export function text(...parts: Maybe<string>[]): Block | undefined {
  const joined = sentences(...parts);
  return joined ? {kind: "text", text: joined} : undefined;
}

export function heading(text: string): Block {
  return {kind: "heading", text};
}

export function list(items: string[]): Block | undefined {
  return items.length > 0 ? {kind: "list", items} : undefined;
}

export function tableBlock(table: TextTable | undefined): Block | undefined {
  return table && {kind: "grid", grid: table};
}

export function fold(id: string, title: string, ...contents: Maybe<Block>[]): Block | undefined {
  const blocks = present(...contents);
  return blocks.length > 0 ? {kind: "fold", id, title, blocks} : undefined;
}

export function marks(id: string, items: Maybe<Mark>[]): Block | undefined {
  const given = present(...items);
  return given.length > 0 ? {kind: "marks", id, items: given} : undefined;
}
