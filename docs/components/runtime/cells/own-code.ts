/** Which cells the page has, and which of them hold or run the reader's own code. */
import {Setting} from "../setting.js";

export interface CellControl {
  readonly name: string;
  readonly element: HTMLElement;
  /** The reader added it. Any other is the chapter's. */
  readonly isAdded: boolean;
  source(): string;
  /** Its source is the reader's. */
  isOwn(): boolean;
  /** Its source is what the page's values come from. */
  hasRun(): boolean;
  /** Its source was kept from an earlier visit, and the reader has not yet asked to run it. */
  isWaiting(): boolean;
  open(): Promise<void>;
  run(): Promise<void>;
  /** Puts a chapter's cell back as it came, or deletes an added one. */
  reset(): void;
}

export const controls = new WeakMap<Element, CellControl>();

export function cellsInOrder(): CellControl[] {
  return [...document.querySelectorAll(".code-cell")].flatMap((element) => controls.get(element) ?? []);
}

/** The names of the cells that run the reader's code, each with the names that it declares. */
export const runningCells = new Map<string, readonly string[]>();

/** Fires when a cell is edited, run, reset, added or deleted. */
export const workChanges = new Setting(null);

export function resetEdits(): void {
  document.querySelector<HTMLElement>("main")!.focus({preventScroll: true});
  for (const cell of cellsInOrder()) if (!cell.isAdded) cell.reset();
}
