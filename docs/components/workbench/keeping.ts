import {plural} from "../../engine/format/words.js";
import type {StudyFile} from "../../engine/input/files.js";
import {checkFileSize} from "../../engine/input/limits.js";
import {FILE_HEAD, isSavedAnalysis} from "../../engine/input/own-files.js";
import type {Answered} from "../../engine/review/report/answers.js";
import {flagsFor} from "../../engine/review/report/command.js";
import type {Review} from "../../engine/review/review.js";
import {
  changeSinceSaved,
  openAnalysis,
  saveAnalysis,
  SAVED_ENDING,
  type SavedAnalysis
} from "../../engine/review/saved.js";
import type {ReviewSettings} from "../../engine/review/settings.js";
import {InputError} from "../../engine/study/error.js";
import {runner} from "../runtime/runner.js";
import {button} from "../ui/button.js";
import {saveFile} from "../ui/download.js";
import {element as h} from "../ui/element.js";
import {notice} from "../ui/notice.js";
import {splitTyped} from "./claim.js";
import {fileStem} from "./exports.js";
import {foldView} from "./fold.js";
import {journalView} from "./journal-view.js";
import {PASTED} from "./picker.js";
import type {Session} from "./session.js";
import {slot} from "./slot.js";
import type {VerifyRequest} from "./verify-task.js";

/** An analysis as the page holds it. */
type OpenWork = Omit<SavedAnalysis, "files"> & {
  files: File[];
  /** The user has these files on disk. */
  isOwn: boolean;
  /** Its `signatureOf` when it was opened or last saved. Pasted rows have none until they are saved. */
  kept?: string;
};

/**
 * The settings as one text, to tell whether there are unsaved changes. It leaves out which comparison or subgroup is on
 * show, since that takes only a click to restore.
 */
function signatureOf({settings, figure = {}}: OpenWork): string {
  const drawing = Object.entries(figure).filter(([, value]) => value);
  return JSON.stringify([flagsFor({...settings, subgroup: undefined}), drawing.sort()]);
}

const isUnsaved = (work?: OpenWork): boolean => work !== undefined && work.kept !== signatureOf(work);

function bytesOf(files: readonly File[]): Promise<StudyFile[]> {
  const read = async (file: File) => ({name: file.name, bytes: new Uint8Array(await file.arrayBuffer())});
  return Promise.all(files.map(read)).catch(() => {
    throw new InputError("The study's file has changed or moved since it was opened. Open it again.");
  });
}

async function savedIn(files: File[]): Promise<SavedAnalysis | undefined> {
  // A file that cannot be read is left to the worker, which says why.
  const head =
    files.length === 1 &&
    (await files[0]
      .slice(0, FILE_HEAD)
      .arrayBuffer()
      .catch(() => undefined));
  if (!head || !isSavedAnalysis(new Uint8Array(head))) return;
  checkFileSize(files[0].size);
  return openAnalysis((await bytesOf(files))[0].bytes);
}

/** Saves and reopens the analysis, and sees that no work is lost unawares. Nothing goes into the browser's storage. */
export class Keeping {
  /** Under the picker: what became of the last file, and of the work that it replaced. */
  readonly notices = h("div", {id: "keeping"});
  /** Among the exports. */
  readonly tools: HTMLElement;
  work?: OpenWork;
  /** Unsaved work that another file has replaced. It is held until it is saved or let go. */
  private readonly replaced = new Set<OpenWork>();
  /** The analysis as it was reopened, until its limits have been compared. */
  private reopened?: SavedAnalysis;
  private opening = 0;
  private readonly buttons = slot();
  private readonly journal = slot();
  private readonly status = h("div");
  private readonly zip = runner<VerifyRequest, Uint8Array<ArrayBuffer>>("verify");

  constructor(private readonly session: Session) {
    this.tools = h("div", {}, this.buttons.element, this.status, this.journal.element);
    addEventListener("beforeunload", (event) => {
      if (isUnsaved(this.current()) || this.replaced.size > 0) event.preventDefault();
    });
  }

  /** Opens a study's files, or a saved analysis. A damaged one leaves the page as it was. */
  async open(files: File[], isOwn: boolean, settings: ReviewSettings = {}): Promise<void> {
    const turn = ++this.opening;
    await this.attempt(this.notices, `${files[0]?.name} was not opened`, async () => {
      const saved = await savedIn(files);
      if (turn !== this.opening) return;
      const work: OpenWork = saved
        ? {...saved, files: saved.files.map(({name, bytes}) => new File([bytes as BlobPart], name)), isOwn: false}
        : {files, settings, isOwn};
      this.replace({...work, kept: !isOwn && files[0].name === PASTED ? undefined : signatureOf(work)});
      this.reopened = saved;
    });
  }

  /** Follows the review, and redraws the tools. */
  show(review: Review, answer: Answered | undefined, isBusy: boolean): void {
    const {work, session, reopened} = this;
    if (!work) return;
    const {settings, findings, check} = review;
    const {subgroup} = session.state.settings;
    Object.assign(work, {settings: {...settings, subgroup}, shown: answer, limits: findings.report.answers});
    const change = reopened && changeSinceSaved(reopened, findings.report);
    if (change) this.notices.append(notice(change, {kind: "warning", label: "The results have changed"}));
    this.reopened = undefined;

    this.buttons.show([settings, isBusy], () => {
      const save = button("Save the analysis", () => this.save(work, this.status));
      const verify = button("Confirm in R", () => this.verify(work, settings));
      const row = (control: HTMLElement, text: string): HTMLElement => {
        control.toggleAttribute("disabled", isBusy);
        return h("p", {class: "keep"}, control, h("span", {}, text));
      };
      return [
        row(save, "One file with the data and all the settings. Drop it on this page to go on where you left off."),
        row(
          verify,
          "A zip file of the readings and an R script, with which a statistician can check the limits without this program."
        )
      ];
    });
    const options = () => ({
      stem: fileStem(work.files[0].name),
      initial: work.figure ?? {},
      onChange: (figure: OpenWork["figure"]) => (work.figure = figure)
    });
    this.journal.show(
      [answer, settings, check],
      () => answer && foldView("journal", "A figure for a journal", () => journalView(answer, review, options()))
    );
  }

  /** With no results to show, the settings are still the session's. */
  private current(): OpenWork | undefined {
    const {work, session} = this;
    if (work && !session.state.findings) work.settings = {...work.settings, ...session.state.settings};
    return work;
  }

  private replace(work: OpenWork): void {
    const earlier = this.current();
    if (isUnsaved(earlier)) this.replaced.add(earlier!);
    this.replaced.delete(work);
    this.work = work;
    this.status.replaceChildren();
    this.offerReplaced();
    this.session.open(work.files, splitTyped(work.settings).rest);
  }

  /** Offers the latest replaced work. Each earlier one takes its place in turn. */
  private offerReplaced(): void {
    const {replaced, notices} = this;
    const work = [...replaced].at(-1);
    if (!work) return notices.replaceChildren();
    const forget = (): void => {
      replaced.delete(work);
      this.offerReplaced();
    };
    const more = replaced.size > 1 ? `, nor that on ${plural(replaced.size - 1, "earlier file")}` : "";
    const choices = [
      h("span", {}, `Your work on ${work.files[0].name} has not been saved${more}.`),
      button("Save that analysis", () => this.save(work, notices).then(() => isUnsaved(work) || forget())),
      button("Go back to it", () => this.replace(work)),
      button("Discard that work", forget)
    ];
    notices.replaceChildren(notice(h("div", {class: "row"}, choices), {kind: "warning"}));
  }

  private save(work: OpenWork, where: HTMLElement): Promise<void> {
    return this.attempt(where, "The analysis was not saved", async () => {
      const text = saveAnalysis({...work, files: await bytesOf(work.files)});
      saveFile(fileStem(work.files[0].name) + SAVED_ENDING, text, "application/octet-stream");
      work.kept = signatureOf(work);
    });
  }

  private verify({files}: OpenWork, settings: ReviewSettings): Promise<void> {
    return this.attempt(this.status, "The script was not made", async () => {
      const name = `${fileStem(files[0].name)}-verify.zip`;
      this.status.replaceChildren(notice("Writing the script…", {label: "One moment"}));
      for await (const {result} of this.zip({files: await bytesOf(files), settings})) {
        saveFile(name, result, "application/zip");
      }
      const text = `Send ${name}, which holds your data, to someone who has R and its package lme4. They should unpack it and run “Rscript verify.R”. It prints R's limits beside ours, and ends with an error if they differ.`;
      this.status.replaceChildren(notice(text, {label: "What to do next"}));
    });
  }

  /** Does something, and if it fails says so in `where`. */
  private async attempt(where: HTMLElement, label: string, action: () => Promise<void>): Promise<void> {
    where.querySelector(".caution")?.remove();
    try {
      await action();
    } catch (error) {
      where.querySelector(".note")?.remove();
      where.append(notice((error as Error).message, {kind: "caution", label}));
    }
  }
}
