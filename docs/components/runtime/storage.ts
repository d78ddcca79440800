/** Keeps the reader's work on this chapter in the browser. What is read from here is shown, and never run unasked. */
import {workFrom, type StoredWork} from "../../engine/notebook/cells/stored-work.js";
import {PAGE_NAME} from "./page-name.js";
import {Setting} from "./setting.js";
import {withStorage} from "./with-storage.js";

const KEY = `mrmc-loa.work.${PAGE_NAME}`;

const storedText = () => withStorage("localStorage", (storage) => storage.getItem(KEY) ?? "");

/** False once the browser has refused to store something. */
export const canStore = new Setting(storedText() !== null);

/** The work as it stood when the page was opened. The printed course has the chapters as they came. */
export const openingWork: StoredWork = workFrom(frameElement?.hasAttribute("data-printing") ? null : storedText());

/** Makes a change to what is stored now, which another tab may have added to. */
export function keepWork(change: (work: StoredWork) => unknown): void {
  const work = workFrom(storedText());
  change(work);
  const isKept = withStorage("localStorage", (storage) => (storage.setItem(KEY, JSON.stringify(work)), true));
  if (!isKept) canStore.set(false);
}
