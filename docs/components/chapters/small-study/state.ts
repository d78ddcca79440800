import {decodeStudy, encodeStudy} from "../../../engine/notebook/small-study/link.js";
import {DEFAULT_STUDY} from "../../../engine/notebook/small-study/presets.js";
import {readerNames} from "../../../engine/notebook/small-study/rows.js";
import {isSame, type Labels, type SmallStudy} from "../../../engine/notebook/small-study/small-study.js";
import {Setting} from "../../runtime/setting.js";
import {withStorage} from "../../runtime/with-storage.js";

const PARAMETER = "study";
const STORAGE_KEY = "mrmc-loa.study";
const LABELS_KEY = "mrmc-loa.study-labels";
const CHAPTERS = /\/(agreement|one-way|sums-of-squares|expectations|moments|three-way)(\.html)?$/;

/** Browsers refuse a page that rewrites its address many times a second. */
const ADDRESS_DELAY = 350;

/** The tab's storage takes the study past pages that do not show it. A browser may forbid it; links still work. */
function stored(): SmallStudy | undefined {
  const {study} = decodeStudy(withStorage("sessionStorage", (storage) => storage.getItem(STORAGE_KEY)) ?? "");
  const labels = withStorage("sessionStorage", (storage): Labels => JSON.parse(storage.getItem(LABELS_KEY)!));
  const areItsOwn = study?.labels && labels?.readers?.length === study.readers && labels.cases?.length === study.cases;
  return areItsOwn ? {...study, labels} : study;
}

function opening(): {study: SmallStudy; problem?: string} {
  const linked = new URLSearchParams(location.search).get(PARAMETER);
  // After Back or Reload the address may be older than the reader's last change.
  const [visit] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const kept = linked === null || (visit && visit.type !== "navigate") ? stored() : undefined;
  if (kept || linked === null) return {study: kept ?? DEFAULT_STUDY};
  const {study = DEFAULT_STUDY, problem} = decodeStudy(linked);
  return {study, problem};
}

const opened = opening();

/** Why the study in the page's address could not be used. */
export const linkProblem = opened.problem;

/** The study that the reader owns. */
export const current = new Setting(opened.study);

/** The names of its readers, for controls that are made again only when their number changes. */
export const currentReaders = new Setting(readerNames(current.value));
current.watch((study) => study.readers !== currentReaders.value.length && currentReaders.set(readerNames(study)));

const past: SmallStudy[] = [];
let lastGesture: object | undefined;

/** Changes that name the same gesture, such as one drag, are undone as one. */
export function change(study: SmallStudy, gesture?: object): void {
  if (isSame(study, current.value)) return;
  if (!gesture || gesture !== lastGesture) past.push(current.value);
  lastGesture = gesture;
  // A gesture that ends where it began leaves nothing to undo.
  if (gesture && isSame(study, past.at(-1)!)) return undo();
  current.set(study);
}

export function canUndo(): boolean {
  return past.length > 0;
}

export function undo(): void {
  lastGesture = undefined;
  if (canUndo()) current.set(past.pop()!);
}

/** An address that opens on the current study. */
export function linkTo(address: string): string {
  const url = new URL(address);
  url.searchParams.set(PARAMETER, encodeStudy(current.value));
  return url.href;
}

/**
 * Like `linkTo`, but it leaves out the default study, which needs no link, and a user's own, since the site's host sees
 * addresses.
 */
function addressOf(address: string): string {
  if (!current.value.labels && !isSame(current.value, DEFAULT_STUDY)) return linkTo(address);
  const url = new URL(address);
  url.searchParams.delete(PARAMETER);
  return url.href;
}

function store(): void {
  withStorage("sessionStorage", (storage) => {
    storage.setItem(STORAGE_KEY, encodeStudy(current.value));
    storage.setItem(LABELS_KEY, JSON.stringify(current.value.labels ?? null));
  });
}

addEventListener("pagehide", store);

let timer: ReturnType<typeof setTimeout> | undefined;
current.watch(() => {
  clearTimeout(timer);
  timer = setTimeout(() => {
    store();
    history.replaceState(null, "", addressOf(location.href));
  }, ADDRESS_DELAY);
});

// A link to a chapter takes the study along, into a new tab too.
for (const type of ["click", "auxclick", "contextmenu"]) {
  addEventListener(type, ({target}) => {
    const link = target instanceof Element ? target.closest("a") : null;
    if (!link || link.getAttribute("href")?.startsWith("#")) return;
    if (link.origin === location.origin && CHAPTERS.test(link.pathname)) link.href = addressOf(link.href);
  });
}

addEventListener("pageshow", ({persisted}) => persisted && change(stored() ?? current.value));
