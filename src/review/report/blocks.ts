import type {TextTable} from "../../format/table.js";
import type {Canvas} from "../../plots/canvas.js";

export type Tone = "note" | "tip" | "warning" | "caution";

/**
 * A piece of a review, with no markup in it. The workbench and the HTML report lay out the same blocks, so they
 * cannot disagree; and since every string is set as text, a file's IDs can never act as anything else.
 */
export type Block =
  | {kind: "text"; text: string}
  | {kind: "code"; text: string}
  | {kind: "list"; items: string[]}
  | {kind: "terms"; entries: [term: string, text: string][]}
  | {kind: "notice"; tone: Tone; label: string; texts: string[]}
  | {kind: "grid"; grid: TextTable}
  | PlotBlock
  | ResultBlock
  /** Detail that the page shows on request, and the report under a heading. */
  | {kind: "fold"; id: string; title: string; blocks: Block[]};

export interface PlotBlock {
  kind: "plot";
  /** Names the saved file. */
  name: string;
  alt: string;
  caption: string;
  draw(canvas: Canvas): SVGSVGElement;
}

/** One comparison's limits, in a sentence. */
export interface ResultBlock {
  kind: "result";
  title: string;
  subtitle: string;
  limits: string;
  sentence: string;
  /** How sure the limits are, and where they do not hold. */
  caveats: string[];
  margin?: {tone: Tone; text: string};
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
