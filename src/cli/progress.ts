import {printable} from "./terminal.js";

const WIDTH = 24;

export interface Terminal {
  isTTY?: boolean;
  write(text: string): unknown;
}

/**
 * Returns a function to call with the share of the work done. On a terminal it redraws one line, and clears it
 * at the end. Anywhere else it writes a plain line at each tenth.
 */
export function progressDisplay(label: string, output: Terminal = process.stderr): (share: number) => void {
  const start = performance.now();
  let shown = 0;
  return (share) => {
    const step = Math.floor(share * (output.isTTY ? 100 : 10));
    if (step === shown) return;
    shown = step;
    const text = `${Math.floor(share * 100)}%, ${((performance.now() - start) / 1000).toFixed(0)} s`;
    const bar = "█".repeat(Math.floor(share * WIDTH)).padEnd(WIDTH, "░");
    if (output.isTTY) output.write(`\r\x1b[K${share < 1 ? `${label} ${bar} ${text}` : ""}`);
    else output.write(`${label}: ${text}\n`);
  };
}

/** Milliseconds before a fit shows that it is at work, and then between plain lines. */
const PATIENCE = 3000;
const REDRAW = 200;

/** Counts the steps of fits whose length is not known beforehand. A quick one shows nothing. */
export function fitProgress(output: Terminal = process.stderr): {step(name: string): void; end(): void} {
  const start = performance.now();
  let [current, steps, shownAt] = ["", 0, start];
  return {
    step(name) {
      [current, steps] = [name, name === current ? steps + 1 : 1];
      const now = performance.now();
      if (now < start + PATIENCE || now < shownAt + (output.isTTY ? REDRAW : PATIENCE)) return;
      shownAt = now;
      const text = `Fitting ${printable(name)}: step ${steps}, ${((now - start) / 1000).toFixed(0)} s`;
      output.write(output.isTTY ? `\r\x1b[K${text}` : `${text}\n`);
    },
    end() {
      if (output.isTTY && shownAt > start) output.write("\r\x1b[K");
    }
  };
}
