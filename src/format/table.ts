/** A table as text, which the terminal and HTML each lay out in their own way. The first column heads the rows. */
export interface TextTable {
  id: string;
  caption: string;
  header: string[];
  /** A row of one cell heads the rows below it. */
  rows: string[][];
  /** Columns of prose, beside the first. */
  textColumns?: number[];
  notes?: string[];
}

export const NOT_ESTIMABLE = "not estimable";
export const NOTHING = "–";
