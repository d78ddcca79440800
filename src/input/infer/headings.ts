/** What the headings of the score columns are made of. */
import {quote, quoteAll} from "../../format/words.js";
import {InputError} from "../../study/error.js";
import {cutInto, piecesOf, withoutCommonWords, type Pieces} from "../names/split.js";
import {roleOf} from "../names/roles.js";
import {idOf, type SheetColumn} from "../shape/column.js";
import {columnNames, type Scene} from "./named.js";

const distinct = (labels: string[]) => new Set(labels).size;

/** REDCap's names have no spaces, so a field says what it measures as well: tils_glass, tils_digital. */
const isRedcap = ({columns}: Scene) =>
  columns.some(({written}) => /^(record_id|redcap_\w+|\w+_complete)$/.test(written));

function plainNames(scene: Scene, measures: SheetColumn[]): string[] {
  const written = measures.map((column) => idOf(column.written || column.name));
  // Reshaping in R or pandas leaves names such as "score.A" and "score_r1".
  const prefix = /^(score|value|rating)[ ._]+(?=.)/i;
  if (written.every((name) => prefix.test(name))) return written.map((name) => name.replace(prefix, ""));
  return isRedcap(scene) ? withoutCommonWords(written) : written;
}

/** The rows of a header of several, without those that say the same over every score. */
function tiersOver({sheet: {header}}: Scene, measures: SheetColumn[]): {labels: string[]; name: string}[] {
  const tiers = (header.tiers ?? []).map((tier, t) => ({
    labels: measures.map(({index}) => idOf(tier[index])),
    name: header.tierNames?.[t] ?? ""
  }));
  // A heading with nothing below it, or above it, stands for both.
  for (const {labels} of tiers) labels.forEach((label, m) => (labels[m] = label || idOf(measures[m].written)));
  const telling = tiers.filter(({labels}) => distinct(labels) > 1);
  return telling.filter(({labels}, t) => t === 0 || labels.some((label, m) => label !== telling[t - 1].labels[m]));
}

export interface Headings {
  pieces: Pieces;
  /** What the sheet calls each piece, or "". */
  names: string[];
}

/** Into as many pieces as they seem to have, or into `count`. */
export function headingsOf(scene: Scene, measures: SheetColumn[], count?: number): Headings {
  const tiers = tiersOver(scene, measures);
  const stray = tiers
    .flatMap(({labels}) => labels)
    .find((label) => roleOf(label)?.role === "case" && roleOf(label)!.rank < 2);
  if (stray)
    throw new InputError(
      `The heading ${quote(stray)} stands over scores. Line the rows of the header up with their columns.`
    );
  if (tiers.length > 1 && tiers.length === (count ?? tiers.length)) {
    return {pieces: tiers.map(({labels}) => labels), names: tiers.map(({name}) => name)};
  }
  const names =
    tiers.length > 0
      ? measures.map((_, m) => tiers.map(({labels}) => labels[m]).join(" "))
      : plainNames(scene, measures);
  const pieces = count === undefined ? piecesOf(names) : cutInto(count, names);
  if (!pieces) {
    throw new InputError(
      `The columns ${quoteAll(columnNames(measures), 4)} cannot all be cut into the ${count} parts of that layout. ` +
        'Name them like "reader1_A", or say which columns hold the scores.',
      {settings: ["wide", "layout"]}
    );
  }
  // Over "1, 2, 3", one heading "Reader" says what they are.
  const above = scene.sheet.header.tiers
    ?.map((tier) => tier[measures[0].index])
    .find((label) => roleOf(label.replace(/s$/, "")));
  return {pieces, names: pieces.map(() => (pieces.length === 1 ? tiers[0]?.name || (above ?? "") : ""))};
}
