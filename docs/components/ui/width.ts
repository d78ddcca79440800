/** A page in a hidden frame has no width, and must still be drawn. */
const NARROWEST = 240;

/** The width in pixels of a plot that fills the text column. `available` is Framework's `width`. */
export function textWidth(available: number): number {
  const style = getComputedStyle(document.documentElement);
  const column = parseFloat(style.getPropertyValue("--text-width")) * parseFloat(style.fontSize);
  return Math.max(NARROWEST, Math.min(available, column));
}
