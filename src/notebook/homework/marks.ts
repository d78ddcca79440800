/** The lecturer's side: the key for a list of IDs, and the marks for a batch of hand-ins. */
import {greatest, group, sort, union} from "d3";
import {csvText} from "../../format/csv.js";
import {markResponse, typedNumber} from "../cells/marking.js";
import {homeworkTitle, studentKey, tidied, type Homework} from "./assignment.js";
import {fingerprintOf, readHandIn} from "./hand-in.js";
import {paperFor, type HomeworkQuestion} from "./questions.js";

/** The IDs of a list with one to a line, each student once. */
export function idsIn(list: string): string[] {
  const ids = list
    .split(/[\r\n]+/)
    .map(tidied)
    .filter(Boolean);
  return Array.from(group(ids, studentKey).values(), ([first]) => first);
}

interface StudentKey {
  readonly id: string;
  readonly questions: readonly HomeworkQuestion[];
}

export function keyFor(homework: Homework, ids: readonly string[]): StudentKey[] {
  return ids.map((id) => ({id, questions: paperFor(homework, id).questions}));
}

const rounded = (x?: number | string) => (typeof x === "number" ? Number(x.toFixed(4)) : x);

export function keyAsCsv(key: readonly StudentKey[]): string {
  return csvText(
    key.flatMap(({id, questions}) =>
      questions.map(({label, text, answer, tolerance}) => ({
        id,
        question: label,
        answer: rounded(answer),
        tolerance: rounded(tolerance),
        text
      }))
    )
  );
}

interface MarkedAnswer {
  readonly label: string;
  readonly response: string;
  readonly isRight: boolean;
}

/** A file, or a listed student who has none. What could not be marked has no answers, and never a score of 0. */
export interface MarkRow {
  readonly id: string | null;
  readonly file: string | null;
  /** The title of the homework that the file answers. */
  readonly homework: string | null;
  readonly answers: readonly MarkedAnswer[] | null;
  /** Why it is not marked, or what the lecturer should look at. */
  readonly notes: string[];
}

/** A null text is a file that is too large to be a hand-in, or could not be opened. */
export interface HandedFile {
  readonly name: string;
  readonly text: string | null;
}

/** Marks a file by the homework that it names, so that honest work on the wrong link is not lost. */
function markFile({name: file, text}: HandedFile): MarkRow {
  const handIn = text === null ? {problem: "It is too large to be a hand-in, or cannot be opened."} : readHandIn(text);
  if ("problem" in handIn) return {id: null, file, homework: null, answers: null, notes: [handIn.problem]};
  const {id, responses} = handIn;
  const known = {id, file, homework: homeworkTitle(handIn.homework)};
  const {study, questions} = paperFor(handIn.homework, id);
  if (fingerprintOf(study) !== handIn.study) {
    return {...known, answers: null, notes: ["It answers another study than the one that this ID gives."]};
  }
  const marks = questions.map((question) => {
    const response = (responses[question.label] ?? "").trim();
    return {label: question.label, response, mark: markResponse(response, question).mark};
  });
  const unread = marks.filter(({mark, response}) => mark === "unreadable" && response).map(({label}) => label);
  return {
    ...known,
    answers: marks.map(({label, response, mark}) => ({label, response, isRight: mark === "right"})),
    notes: unread.length > 0 ? [`Not a number, and so marked wrong: ${unread.join(", ")}.`] : []
  };
}

/** A row for each file, and one for each listed student with no readable file: in the list's order, and then the rest. */
export function markBatch(files: readonly HandedFile[], listed: readonly string[]): MarkRow[] {
  const rows = files.map(markFile);
  const read = rows.filter(({id}) => id !== null);
  const byHomework = group(read, ({homework}) => homework!.toLowerCase());
  const usual = greatest(byHomework.values(), ({length}) => length) ?? [];
  const byStudent = group(read, ({id}) => studentKey(id!));
  const known = new Set(listed.map(studentKey));
  for (const [key, own] of byStudent) {
    for (const row of own) {
      if (!usual.includes(row)) row.notes.push(`It answers ${row.homework}, not ${usual[0].homework}.`);
      if (own.length > 1) row.notes.push(`This ID has ${own.length} files.`);
      if (known.size > 0 && !known.has(key)) row.notes.push("This ID is not on your list.");
    }
  }
  const absence = `Nothing handed in${read.length < rows.length ? ", unless it is a file that could not be read" : ""}.`;
  const absent = (id: string): MarkRow => ({id, file: null, homework: null, answers: null, notes: [absence]});
  return [
    ...listed.flatMap((id) => byStudent.get(studentKey(id)) ?? absent(id)),
    ...rows.filter(({id}) => id === null || !known.has(studentKey(id)))
  ];
}

export const scoreOf = ({answers}: MarkRow): number | null => answers && answers.filter(({isRight}) => isRight).length;

/** A question's column holds 1 or 0, and the responses follow. */
export function marksAsCsv(rows: readonly MarkRow[]): string {
  const asked = union(rows.flatMap(({answers}) => answers?.map(({label}) => label) ?? []));
  const labels = sort(asked, (label) => Number(label.slice(1)));
  return csvText(
    rows.map((row) => {
      const {id, file, homework, answers, notes} = row;
      const columns = (suffix: string, valueOf: (answer: MarkedAnswer) => unknown) => {
        const values = new Map(answers?.map((answer) => [answer.label, valueOf(answer)]));
        return Object.fromEntries(labels.map((label) => [label + suffix, values.get(label)]));
      };
      return {
        id,
        score: scoreOf(row),
        outOf: answers?.length,
        homework,
        file,
        note: notes.join(" "),
        ...columns("", ({isRight}) => Number(isRight)),
        ...columns(" response", ({response}) => typedNumber(response) ?? response)
      };
    })
  );
}
