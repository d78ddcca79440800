import type {Method} from "../agreement/methods.js";
import {MIXED_SOURCES, SOURCES, type MixedSource} from "../study/terms.js";

/** How one thing is drawn everywhere. Each colour has a contrast of 3:1 or more on the light and the dark page. */
export interface Look {
  color: string;
  /** A symbol of Observable Plot. */
  symbol: "circle" | "square" | "triangle" | "diamond" | "cross" | "star" | "wye";
  /** An SVG dash pattern. */
  dash: string;
}

export const PALETTE = {
  blue: {color: "#3b7dd8", symbol: "circle", dash: "none"},
  orange: {color: "#d9690f", symbol: "square", dash: "6,3"},
  green: {color: "#1a9974", symbol: "triangle", dash: "2,3"},
  purple: {color: "#a064d0", symbol: "diamond", dash: "8,3,2,3"},
  teal: {color: "#1597ad", symbol: "cross", dash: "12,4"},
  olive: {color: "#9a8c12", symbol: "star", dash: "4,2,1,2"},
  grey: {color: "#7f8691", symbol: "wye", dash: "1,3"},
  red: {color: "#e0455f", symbol: "cross", dash: "12,4"}
} as const satisfies Record<string, Look>;

const lookOf = (i: number): Look => Object.values(PALETTE)[i % Object.keys(PALETTE).length];

/**
 * The paper's sources take the palette's looks in turn. A term with a cluster looks like the same term with a case, and
 * any other like the error.
 */
export const SOURCE_LOOKS = Object.fromEntries(
  MIXED_SOURCES.map((source) => {
    const i = SOURCES.findIndex((own) => own === source.replace("cluster", "case"));
    return [source, lookOf(i < 0 ? SOURCES.indexOf("error") : i)];
  })
) as Record<MixedSource, Look>;

export const METHOD_LOOKS: Record<Method | "consensus", Look> = {
  "I-reader": PALETTE.blue,
  "I-case": PALETTE.orange,
  II: PALETTE.purple,
  III: PALETTE.red,
  "I-modality": PALETTE.green,
  REML: PALETTE.olive,
  mixed: PALETTE.teal,
  consensus: {...PALETTE.grey, dash: "4,4"}
};

/** The first and the second modality of a comparison: two shades of the modality's green. */
export const MODALITY_COLORS = ["#1a9974", "#7d9420"] as const;
