import {MOMENT_METHODS} from "../anova/tables.js";

export const METHODS = [...MOMENT_METHODS, "REML"] as const;
export type Method = (typeof METHODS)[number];
