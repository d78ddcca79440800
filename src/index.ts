export {InputError} from "./study/error.js";
export type {AnalyzeOptions} from "./agreement/options.js";
export type * from "./agreement/report.js";
