/** A rare ID that is nearly a common one, and has just the readings that the common one lacks. */
import {quote} from "../../../format/words.js";
import {oncePer} from "../../../math/once.js";
import type {Design} from "../../../study/design.js";
import type {Study} from "../../../study/study.js";
import type {Suspicion} from "./suspicion.js";

const ROLES = ["reader", "case", "modality"] as const;
type IdKind = (typeof ROLES)[number];

/** So many rare IDs are the study's design. */
const MOST_RARE = 50;
const MOST_COMPARED = 5000;

const folded = (id: string) =>
  id
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "")
    .replace(/(?<!\d)0+(?=\d)/g, "");

/** What differs, if one letter was changed, added or dropped, or two were swapped. */
function slipBetween(a: string, b: string): string | undefined {
  if (Math.abs(a.length - b.length) > 1) return;
  let start = 0;
  let end = 0;
  while (start < a.length && a[start] === b[start]) start++;
  while (end < Math.min(a.length, b.length) - start && a[a.length - 1 - end] === b[b.length - 1 - end]) end++;
  if (Math.max(a.length, b.length) - start - end > 2) return;
  const [x, y] = [a.slice(start, a.length - end), b.slice(start, b.length - end)];
  return (x.length <= 1 && y.length <= 1) || (x.length === 2 && y === x[1] + x[0]) ? x + y : undefined;
}

/** Visits each reading with its reader, case and modality, and a number for its cell. */
function forEachRow(study: Study, visit: (ids: Record<IdKind, number>, row: number, replicate: number) => void): void {
  const ids = {reader: 0, case: 0, modality: 0};
  study.modalities.forEach((each, m) => {
    const {reader, kase, replicate, row} = each.all.design;
    for (let n = 0; n < reader.length; n++) {
      [ids.reader, ids.case, ids.modality] = [reader[n], kase[n], m];
      visit(ids, row![n], replicate?.[n] ?? 0);
    }
  });
}

interface Typo {
  role: IdKind;
  ids: [rare: string, common: string];
  /** The rows of the rare one. */
  rows: number[];
}

function typosOf(study: Study): Typo[] {
  const labels = {reader: study.readers, case: study.cases, modality: study.modalities.map(({name}) => name)};
  const [readers, cases] = [labels.reader, labels.case].map(({length}) => new Int32Array(length));
  for (const {reader, kase} of study.modalities.map((each) => each.all.design)) {
    for (let n = 0; n < kase.length; n++) {
      readers[reader[n]]++;
      cases[kase[n]]++;
    }
  }
  const counts = {
    reader: readers,
    case: cases,
    modality: Int32Array.from(study.modalities, ({all}) => all.scores.length)
  };
  const pairs = ROLES.flatMap((role) => {
    const [ids, count] = [labels[role], counts[role]];
    const most = count.reduce((a, b) => Math.max(a, b));
    const gapped = [...ids.keys()].filter((i) => count[i] < most || role === "modality" || ids.length === 2);
    const rare = gapped.filter((i) => count[i] <= most / 2).sort((a, b) => count[a] - count[b]);
    const isRegular = gapped.length <= Math.max(2 * Math.min(rare.length, 3), ids.length / 5);
    const near = gapped.slice(0, MOST_COMPARED);
    const plain: string[] = [];
    if (rare.length > 0) for (const i of [...near, ...rare.slice(0, MOST_RARE)]) plain[i] = folded(ids[i]);
    return rare.slice(0, MOST_RARE).flatMap((i) => {
      // One slip leaves the first half of an ID as it was, or else the second.
      const half = plain[i].length >> 1;
      const [head, tail] = [plain[i].slice(0, half), plain[i].slice(half + 1)];
      const alike = near.filter((j) => {
        if (!plain[j].startsWith(head) && !plain[j].endsWith(tail)) return false;
        if (j === i || count[j] < count[i] || (count[j] === count[i] && j < i)) return false;
        const a = plain[i];
        const b = plain[j];
        // "1.1" and "11" are two numbers, though they fold alike.
        if (a === b)
          return (
            ids[i].replace(/\D/g, " ").trim().split(/ +/).length ===
            ids[j].replace(/\D/g, " ").trim().split(/ +/).length
          );
        const slip = count[i] <= count[j] / 3 || count[i] + count[j] === most ? slipBetween(a, b) : undefined;
        if (slip === undefined) return false;
        // IDs in a series differ by one digit or letter as a matter of course. Only a perfect fit speaks against that.
        const isSerial =
          /^\d+$/.test(slip) ||
          b.length < 3 ||
          [ids[i], ids[j]].every((id) => /(^|\P{L})\p{L}$|\p{Ll}\p{Lu}$/u.test(id));
        return (
          !isSerial ||
          (isRegular && count[i] + count[j] === most && count[i] <= Math.min(most / 6, Math.max(2, most / 10)))
        );
      });
      return alike.length > 3
        ? []
        : alike.map((j) => ({role, i, j, cells: new Set<string>(), rows: [] as number[], overlaps: false}));
    });
  }).slice(0, MOST_RARE);
  if (pairs.length === 0) return [];
  forEachRow(study, (ids, row, replicate) => {
    for (const pair of pairs) {
      const id = ids[pair.role];
      if (id !== pair.i && id !== pair.j) continue;
      const cell = `${ROLES.map((role) => (role === pair.role ? replicate : ids[role]))}`;
      pair.overlaps ||= pair.cells.has(cell);
      pair.cells.add(cell);
      if (id === pair.i) pair.rows.push(row);
    }
  });
  return pairs
    .filter(({overlaps}) => !overlaps)
    .map(({role, i, j, rows}) => ({role, ids: [labels[role][i], labels[role][j]], rows}));
}

const typosIn = oncePer(typosOf);

export function mistypedIds(
  study: Study,
  {row}: Design,
  modalities: readonly string[],
  rowsText: (rows: number[]) => string
): Suspicion[] {
  return typosIn(study)
    .slice(0, 5)
    .flatMap(({role, ids: [rare, common], rows}) => {
      const own = new Set(rows);
      const indices = [...row!.keys()].filter((n) => own.has(row![n]));
      // A mistyped modality takes its readings away from the comparisons of the true one.
      if (indices.length === 0 && !(role === "modality" && modalities.includes(common))) return [];
      return {
        code: "mistyped-id",
        indices,
        seen: `The ${role} ${quote(rare)} (${rowsText(rows)}) may be a slip for ${quote(common)}, which lacks just those readings. They count as two.`,
        advice: "If they are one, spell them alike in the file."
      };
    });
}
