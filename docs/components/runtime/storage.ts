/** Keeps the reader's work on this chapter in the browser. What is read from here is shown, and never run unasked. */
import {workFrom, type StoredWork} from "../../engine/notebook/cells/stored-work.js";
import {PAGE_NAME} from "./page-name.js";
import {Setting} from "./setting.js";

const KEY = `mrmc-loa.work.${PAGE_NAME}`;

/** False once the browser has refused to store something. */
export const canStore = new Setting(true);

function storedWork(): StoredWork {
  try {
    return workFrom(localStorage.getItem(KEY));
  } catch {
    canStore.set(false);
    return workFrom(null);
  }
}

/** The work as it stood when the page was opened. The printed course has the chapters as they came. */
export const openingWork: StoredWork = frameElement?.hasAttribute("data-printing") ? workFrom(null) : storedWork();

/** Makes a change to what is stored now, which another tab may have added to. */
export function keepWork(change: (work: StoredWork) => unknown): void {
  const work = storedWork();
  change(work);
  try {
    localStorage.setItem(KEY, JSON.stringify(work));
  } catch {
    canStore.set(false);
  }
}
