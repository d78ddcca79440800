/** What the headings of the score columns are made of. */
import {quote, quoteAll} from "../../format/words.js";
import {InputError} from "../../study/error.js";
import {roleOf} from "../names/roles.js";
import {cutInto, piecesOf, withoutCommonWords} from "../names/split.js";
import type {HeadingRole} from "../options.js";
import {idOf, type SheetColumn} from "../shape/column.js";
import type {Header} from "../shape/header.js";

/** One part of the headings: its label for each column. */
export interface Piece {
  labels: string[];
  /** What the sheet calls it, or "". */
  name: string;
  /** Whether it only counts the times that the rest of a heading occurs. */
  isCount?: boolean;
}

type Headed = {sheet: {header: Header}};
type Column = Pick<SheetColumn, "index" | "name" | "written">;

const distinct = (labels: string[]) => new Set(labels).size;
const joinedLabels = (pieces: Piece[]) => pieces[0].labels.map((_, m) => pieces.map(({labels}) => labels[m]).join(" "));

function plainNames({written: all}: Header, columns: Column[]): string[] {
  const written = columns.map((column) => idOf(column.written || column.name));
  // Reshaping in R or pandas leaves names such as "score.A" and "score_r1".
  const prefix = /^(score|value|rating)[ ._]+(?=.)/i;
  if (written.every((name) => prefix.test(name))) return written.map((name) => name.replace(prefix, ""));
  // REDCap's names have no spaces, so a field says what it measures as well: tils_glass, tils_digital.
  return all.some((name) => /^(record_id|redcap_\w+|\w+_complete)$/.test(name)) ? withoutCommonWords(written) : written;
}

/** The rows of the header, without those that say the same over every score. */
function tiersOver(header: Header, columns: Column[]): Piece[] {
  const tiers = (header.tiers ?? []).map((tier, t) => ({
    // A heading with nothing below it, or above it, stands for both.
    labels: columns.map(({index, written}) => idOf(tier[index]) || idOf(written)),
    name: header.tierNames?.[t] ?? ""
  }));
  const telling = tiers
    .filter(({labels}) => distinct(labels) > 1)
    .filter(({labels}, t, all) => t === 0 || labels.some((label, m) => label !== all[t - 1].labels[m]));
  const stray = telling.flatMap(({labels}) => labels).find((label) => /^case ?(id|no)?$/i.test(label));
  if (stray)
    throw new InputError(
      `The heading ${quote(stray)} stands over scores. Line the rows of the header up with their columns.`
    );
  if (telling.length > 1) return telling;
  // Over "1, 2, 3", one heading "Reader" says what they are.
  const above = header.tiers
    ?.map((tier) => tier[columns[0].index])
    .find((label) => roleOf(label?.replace(/s$/, "") ?? ""));
  return [{labels: telling[0]?.labels ?? plainNames(header, columns), name: telling[0]?.name || (above ?? "")}];
}

/** The headings in as many parts as they seem to have, or in `count`. Headings that repeat get a part that counts them. */
export function headingsOf({sheet: {header}}: Headed, columns: Column[], count?: number): Piece[] {
  const tiers = tiersOver(header, columns);
  const whole = joinedLabels(tiers);
  const natural: Piece[] = tiers.flatMap((tier) => {
    const pieces = piecesOf(tier.labels);
    return pieces.length > 1 ? pieces.map((labels) => ({labels, name: ""})) : tier;
  });
  if (distinct(whole) < whole.length) {
    const seen = new Map<string, number>();
    const labels = whole.map((label) => `set ${seen.set(label, (seen.get(label) ?? 0) + 1).get(label)}`);
    for (const pieces of [natural, tiers]) pieces.push({labels, name: "", isCount: true});
  }
  const fitting = [natural, tiers].find(({length}) => length === (count ?? natural.length));
  const cut = fitting ?? cutInto(count!, joinedLabels(tiers))?.map((labels) => ({labels, name: ""}));
  if (cut) return cut;
  throw new InputError(
    `The columns ${quoteAll(whole, 4)} cannot all be cut into the ${count} parts of that layout. ` +
      'Name them like "reader1_A", or say which columns hold the scores.',
    {settings: ["wide", "layout"]}
  );
}

/** Each column's label for each role of a layout. Parts that share a role make one label. */
export function labelsByRole(scene: Headed, columns: Column[], roles: HeadingRole[]): [HeadingRole, string[]][] {
  const pieces = roles.length > 0 ? headingsOf(scene, columns, roles.length) : [];
  return [...new Set(roles)].map((role) => [role, joinedLabels(pieces.filter((_, p) => roles[p] === role))]);
}
