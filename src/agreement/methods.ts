import {MOMENT_METHODS} from "../anova/tables.js";

/** The methods for the paper's model, which has one reading in a cell and no clusters. */
export const PAPER_MODEL_METHODS = [...MOMENT_METHODS, "REML"] as const;
export type PaperModelMethod = (typeof PAPER_MODEL_METHODS)[number];

export const METHODS = [...PAPER_MODEL_METHODS, "mixed"] as const;
export type Method = (typeof METHODS)[number];
