import type {Block} from "./blocks.js";

/** What A4 and US Letter both have room for, in pixels, less the title and the line that names the file. */
const PAGE = {width: 688, height: 905};
const TYPE_SIZES = [12.5, 12, 11.5, 11, 10.5, 10, 9.5];
const LEADING = 1.32;

/** A plot's height with its legend, across the page or beside the checks, where it is drawn larger and scaled down. */
const ACROSS = {least: 330, most: 400};
const BESIDE = {least: 270, most: 400, width: 400, scale: 0.9, gap: 14};

/** The mean width of a character of Arial, in ems, with a little for ragged ends. Text cannot be measured outside a browser. */
const CHARACTER = 0.465;

function heightOf(block: Block, size: number, width: number): number {
  const lines = (text: string, scale = 1): number =>
    Math.ceil((text.length * CHARACTER * size * scale) / width) * LEADING * size * scale;
  const all = (texts: string[], scale?: number): number =>
    texts.reduce((total, text) => total + lines(text, scale) + 0.25 * size, 0.25 * size);
  switch (block.kind) {
    case "text":
      return all([block.text]);
    case "heading":
      return 2.1 * size;
    case "code":
      return all([block.text], 1.15) + size;
    case "list":
      return all(block.items);
    case "marks":
      return all(block.items.map(({label, text}) => `     ${label} ${text}`));
    case "grid":
      return (block.grid.rows.length + 2) * 1.7 * size + all(block.grid.notes ?? [], 0.9) + size;
    case "plot":
      return all([block.caption], 0.9) + size;
    default:
      return 0;
  }
}

export interface PageFit {
  typeSize: number;
  plot: {width: number; fullHeight: number};
  /** The width at which the plot is shown, if it stands beside the block that follows it. */
  beside?: number;
}

/** The largest type that keeps a first page to one sheet with a good plot on it. Past the smallest, the page runs over. */
export function fitToPage(blocks: readonly Block[]): PageFit {
  const at = blocks.findIndex(({kind}) => kind === "plot");
  const roomFor = (some: readonly Block[], size: number): number =>
    some.reduce((room, block) => room - heightOf(block, size, PAGE.width), PAGE.height);
  function fitAt(typeSize: number): PageFit & {isRoomy: boolean} {
    const across = roomFor(blocks, typeSize);
    const fullHeight = Math.round(Math.min(ACROSS.most, across));
    if (at < 0 || across >= ACROSS.least) return {typeSize, plot: {width: PAGE.width, fullHeight}, isRoomy: true};

    const room = roomFor(blocks.toSpliced(at, 2), typeSize);
    const forPlot = room - heightOf(blocks[at], typeSize, BESIDE.width);
    const forChecks = heightOf(blocks[at + 1], typeSize, PAGE.width - BESIDE.width - BESIDE.gap);
    const height = Math.max(0.9 * BESIDE.least, Math.min(BESIDE.most, forPlot));
    const [width, drawn] = [BESIDE.width, height].map((length) => Math.round(length / BESIDE.scale));
    return {
      typeSize,
      plot: {width, fullHeight: drawn},
      beside: BESIDE.width,
      isRoomy: forPlot >= BESIDE.least && forChecks <= room
    };
  }
  const fits = TYPE_SIZES.map(fitAt);
  return fits.find(({isRoomy}) => isRoomy) ?? fits.at(-1)!;
}
