import {crc32} from "../../engine/math/crc32.js";

export const PRINT_DPI = 300;
const MM_PER_INCH = 25.4;

/** A PNG's signature and its first chunk, which is always this long. */
const HEADER = 33;

/** The chunk that gives a PNG its resolution. A canvas writes none, and a journal would then take it for 72 or 96 dpi. */
function resolutionChunk(): Uint8Array<ArrayBuffer> {
  const chunk = new Uint8Array(21);
  const view = new DataView(chunk.buffer);
  const perMetre = Math.round((1000 * PRINT_DPI) / MM_PER_INCH);
  view.setUint32(0, 9);
  chunk.set(new TextEncoder().encode("pHYs"), 4);
  view.setUint32(8, perMetre);
  view.setUint32(12, perMetre);
  // The unit is the metre.
  chunk[16] = 1;
  view.setUint32(17, crc32(chunk.subarray(4, 17)));
  return chunk;
}

/** An SVG file, whose width is in millimetres, as a PNG for print. */
export async function printPng(svg: string, millimetres: number): Promise<Blob> {
  const image = Object.assign(new Image(), {src: `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`});
  await image.decode();
  const width = Math.round((millimetres * PRINT_DPI) / MM_PER_INCH);
  const canvas = new OffscreenCanvas(width, Math.round((width * image.naturalHeight) / image.naturalWidth));
  const context = canvas.getContext("2d")!;
  context.fillStyle = "white";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  const png = await canvas.convertToBlob();
  return new Blob([png.slice(0, HEADER), resolutionChunk(), png.slice(HEADER)]);
}
