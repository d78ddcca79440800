import type {TextTable} from "../../format/table.js";
import type {Canvas} from "../../plots/canvas.js";

export type Tone = "note" | "tip" | "warning" | "caution";

/**
 * A piece of a review, with no markup in it. The workbench and the HTML report lay out the same blocks, so they
 * cannot disagree; and since every string is set as text, a file's IDs can never act as anything else.
 */
export type Block =
  | {kind: "text"; text: string}
  | {kind: "heading"; text: string}
  | {kind: "code"; text: string}
  | {kind: "list"; items: string[]}
  | {kind: "terms"; entries: [term: string, text: string][]}
  | {kind: "notice"; tone: Tone; label: string; texts: string[]}
  | {kind: "marks"; id: string; items: Mark[]}
  | {kind: "grid"; grid: TextTable}
  | PlotBlock
  | ResultBlock
  /** Detail that the page shows on request, and the report in its place; or, if it `isTucked`, on request too. */
  | {kind: "fold"; id: string; title: string; blocks: Block[]; isTucked?: boolean};

/** A check or a verdict: its outcome, and what was seen. */
export interface Mark {
  tone: Tone;
  label: string;
  text: string;
}

export interface PlotBlock {
  kind: "plot";
  /** Names the saved file. */
  name: string;
  alt: string;
  caption: string;
  /** A plot that can take any height is given it, with its legend, as `fullHeight`. */
  draw(canvas: Canvas & {fullHeight?: number}): SVGSVGElement;
}

/** One comparison's limits, in a sentence. */
export interface ResultBlock {
  kind: "result";
  title: string;
  limits: string;
  /** Stands by limits that do not hold at every score. */
  proviso?: string;
  sentence: string;
  /** How sure the limits are. */
  caveats: string[];
}

type Maybe<T> = T | undefined | null | false;

/** Drops what does not apply, so that a list can be written with conditions in it. */
export function present<T>(...items: Maybe<T>[]): T[] {
  return items.filter((item): item is T => Boolean(item));
}

export function text(...sentences: Maybe<string>[]): Block | undefined {
  const joined = present(...sentences).join(" ");
  return joined ? {kind: "text", text: joined} : undefined;
}

export function list(items: string[]): Block | undefined {
  return items.length > 0 ? {kind: "list", items} : undefined;
}

export function tableBlock(table: TextTable | undefined): Block | undefined {
  return table && {kind: "grid", grid: table};
}

export function noticeBlock(tone: Tone, label: string, texts: string[]): Block | undefined {
  return texts.length > 0 ? {kind: "notice", tone, label, texts} : undefined;
}

export function fold(id: string, title: string, ...contents: Maybe<Block>[]): Block | undefined {
  const blocks = present(...contents);
  return blocks.length > 0 ? {kind: "fold", id, title, blocks} : undefined;
}

export function tucked(id: string, title: string, ...contents: Maybe<Block>[]): Block | undefined {
  const blocks = present(...contents);
  return blocks.length > 0 ? {kind: "fold", id, title, blocks, isTucked: true} : undefined;
}

export function marks(id: string, items: Mark[]): Block | undefined {
  return items.length > 0 ? {kind: "marks", id, items} : undefined;
}
