import type {ReviewSettings} from "../../engine/review/settings.js";
import {runner} from "../runtime/runner.js";
import type {News, Request} from "./messages.js";

export interface State extends News {
  /** The files that are read as one study, and the first of them. */
  files?: File[];
  file?: File;
  /** Counts the files, and the times that settings were replaced as a whole. Controls are rebuilt when it changes. */
  edition: number;
  settings: ReviewSettings;
  /** The settings that gave `findings`. They differ from `settings` while the worker catches up. */
  settled?: ReviewSettings;
  /** While the user gives the columns their roles, the file is read but not analysed. */
  isHeld?: boolean;
  status: "idle" | "busy" | "cancelled";
  /** From 0 to 1. */
  progress: number;
}

const NO_RESULTS = {
  findings: undefined,
  settled: undefined,
  candidates: undefined,
  influence: undefined,
  subsets: undefined
};

/** One file under review. It lives in this object and in the worker, and nowhere else. */
export class Session {
  state: State = {edition: 0, settings: {}, status: "busy", progress: 0};
  private fileNumber = 0;
  private stream?: AsyncIterator<unknown>;
  private readonly run = runner<Request, News>("review", {
    // The worker sends each finding only once.
    merge: (earlier, later) => ({...earlier, ...later})
  });

  constructor(private readonly onChange: (state: State) => void) {}

  open(files: File[], settings: ReviewSettings = {}): void {
    this.fileNumber++;
    this.state = {files, file: files[0], settings, edition: this.state.edition + 1, status: "busy", progress: 0};
    void this.start();
  }

  /** A change made in a control, which shows it already. */
  change(changes: ReviewSettings, isHeld = false): void {
    this.state = {...this.state, settings: {...this.state.settings, ...changes}, isHeld};
    void this.start();
  }

  /** A change whose design is shown first. The analysis waits for the next change. */
  hold(changes: ReviewSettings): void {
    this.state = {...this.state, ...NO_RESULTS};
    this.change(changes, true);
  }

  /** A change that the controls must follow. */
  preset(changes: ReviewSettings): void {
    this.state = {...this.state, edition: this.state.edition + 1};
    this.change(changes);
  }

  cancel(): void {
    void this.stream?.return?.();
    this.update({status: "cancelled", ...(this.state.settled !== this.state.settings && NO_RESULTS)});
  }

  /** Looks for a claim in other subsets of the readings, once for each analysis. */
  search(): void {
    if (this.state.status !== "idle" || this.state.subsets) return;
    this.state = {...this.state, subsets: []};
    void this.start(true);
  }

  /** Starts or resumes the work. With no file yet, it only loads the worker. */
  async start(isSearch = false): Promise<void> {
    const {files, settings, isHeld} = this.state;
    const stream = (this.stream = this.run({files, fileNumber: this.fileNumber, settings, isSearch, isHeld}));
    this.update({
      status: "busy",
      progress: 0,
      task: isSearch ? "Looking for the claim in other subsets" : "Reading the file"
    });
    try {
      for await (const {done, result: news} of stream) {
        const fresh = news.findings && {...NO_RESULTS, settled: settings, problem: undefined};
        this.update({
          ...fresh,
          ...news,
          ...(news.problem && NO_RESULTS),
          progress: done,
          status: done === 1 ? "idle" : "busy"
        });
      }
    } catch {
      const message = "The workbench stopped: its code could not be loaded, or it ran out of memory. Reload the page.";
      this.update({...NO_RESULTS, status: "idle", problem: {stage: "reading", message}});
    }
  }

  private update(changes: Partial<State>): void {
    this.onChange((this.state = {...this.state, ...changes}));
  }
}
