export {analyze} from "./agreement/analyze.js";
export type {AnalyzeOptions} from "./agreement/options.js";
export type * from "./agreement/report.js";
export type {Comparison, Component, Method, Source, Term} from "./names.js";
export {InputError} from "./study/error.js";
export type {Row} from "./study/rows.js";
