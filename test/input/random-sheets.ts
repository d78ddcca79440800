/** Random studies, written as people write them: in any layout, under unfamiliar words, among decoy columns. */
import {Random} from "../../src/simulation/random.js";
import {sheet, workbook} from "./files.js";

export const count = (n) => Array.from({length: n}, (_, i) => i);
export const cross = (...lists) =>
  lists.reduce((all, list) => all.flatMap((row) => list.map((x) => [...row, x])), [[]]);

export const SHEET_LAYOUTS = [
  "long",
  "readers across",
  "modalities across",
  "joined headings",
  "two header rows",
  "cases across",
  "sheets",
  "files"
];

/** `english` is the share of the headers that are in plain English, and `decoys` the chance of each kind of decoy column. */
export const SHEET_STYLES = {
  unfamiliar: {fewestReaders: 3, casesPerHolder: [1, 1, 1, 2, 3, 4], english: 1 / 3, decoys: 0.22},
  plain: {fewestReaders: 2, casesPerHolder: [1], english: 1, decoys: 0.04}
};

function studyFrom(random, pick, word, {fewestReaders, casesPerHolder}) {
  const [readers, modalities] = [fewestReaders + random.integer(8 - fewestReaders), pick([1, 2, 2, 2, 2, 3])];
  const perHolder = pick(casesPerHolder);
  const cases = perHolder * Math.ceil((10 + random.integer(30)) / perHolder);
  const [centre, spread] = pick([
    [50, 15],
    [120, 20],
    [3, 0.8],
    [400, 110]
  ]);
  const [noise, decimals] = [spread * (0.08 + 0.4 * random.uniform()), spread < 1 ? 2 : pick([0, 1, 1])];
  const draws = (n, sd) => count(n).map(() => sd * random.normal());
  const [byReader, byCase, byHolder, byModality] = [
    draws(readers, noise),
    draws(cases, spread),
    draws(cases, spread / 2),
    draws(modalities, noise / 2)
  ];
  const byBoth = draws(readers * cases, noise / 1.5);
  const missing = pick([0, 0, 0.05, 0.2]);
  const scores = new Map();
  for (const [r, c, m] of cross(count(readers), count(cases), count(modalities))) {
    const score =
      centre +
      byReader[r] +
      byCase[c] +
      byHolder[Math.floor(c / perHolder)] +
      byModality[m] +
      byBoth[r * cases + c] +
      (noise / 1.5) * random.normal();
    if (random.uniform() >= missing) scores.set(`${[r, c, m]}`, +score.toFixed(decimals) || 0);
  }
  const [stem, prefix] = [word(), pick(["c", "ID-", "K", "", ""])];
  const names = {
    reader: pick([
      () => count(readers).map(word),
      () => count(readers).map((r) => `R${r + 1}`),
      () => count(readers).map((r) => `${stem} ${r + 1}`),
      () => ["Anna", "Bjarne", "Chen", "Dagny", "Emma", "Femi", "Hugo"].slice(0, readers)
    ])(),
    modality: pick([
      () => count(modalities).map(word),
      () => ["A", "B", "C"],
      () => ["glass", "digital", "frozen"],
      () => ["CT", "MRI", "US"]
    ])().slice(0, modalities),
    case: count(cases).map((c) =>
      perHolder > 1 ? [`${prefix}${Math.floor(c / perHolder) + 1}`, (c % perHolder) + 1] : [`${prefix}${c + 1}`]
    )
  };
  return {readers, cases, modalities, scores, names, decimals};
}

/** Columns that are not scores. Each takes a row's case, if it has one, its scores and its number. */
function decoysFrom(random, {cases, decimals}) {
  const ofCase = (draw) => {
    const values = count(cases).map(draw);
    return (c) => values[c];
  };
  return {
    age: ofCase(() => 30 + random.integer(55)),
    sex: ofCase(() => "FM"[random.integer(2)]),
    coordinate: ofCase(() => +(90_000 * random.uniform()).toFixed(1)),
    counter: (_, __, i) => i + 1,
    seconds: () => 5 + random.integer(200),
    flag: () => 2,
    remark: () => (random.uniform() < 0.1 ? "blurred" : ""),
    mean: (_, scores) =>
      scores.length > 0 ? +(scores.reduce((a, b) => a + b) / scores.length).toFixed(decimals + 1) : ""
  };
}

/** A random choice, and a word in no language. */
export function wordsFrom(random) {
  const pick = (choices) => choices[random.integer(choices.length)];
  const word = () =>
    count(3)
      .map(() => pick([..."bdfgkpvz"]) + pick([..."aeiou"]))
      .join("") + pick([..."xqj"]);
  return {pick, word};
}

export function randomSheet(seed, style = SHEET_STYLES.unfamiliar) {
  const random = new Random(seed, 0);
  const {pick, word} = wordsFrom(random);
  const study = studyFrom(random, pick, word, style);
  const {names, scores} = study;
  const levels = {reader: count(study.readers), case: count(study.cases), modality: count(study.modalities)};
  const isCompound = names.case[0].length > 1;
  const layout = pick(
    SHEET_LAYOUTS.filter(
      (name) =>
        (study.modalities > 1 || /long|readers across|cases|sheets|files/.test(name)) &&
        !(isCompound && /cases/.test(name))
    )
  );
  const pair = pick([
    ["reader", "modality"],
    ["modality", "reader"]
  ]);
  const apart = /sheets|files/.test(layout) ? (study.modalities > 1 ? pair[0] : "reader") : undefined;
  const across =
    {long: [], "readers across": ["reader"], "modalities across": ["modality"], "cases across": ["case"]}[layout] ??
    (apart ? pick([[], pair.filter((role) => role !== apart && levels[role].length > 1)]) : pair);
  const down = ["case", "reader", "modality"].filter(
    (role) => role !== apart && !across.includes(role) && levels[role].length > 1
  );
  if (random.uniform() < 0.4) down.reverse();

  const heading = (english) => (random.uniform() < style.english ? english : word());
  const idHeadings = down.flatMap((role) =>
    role === "case" && isCompound ? [heading("Slide"), heading("ROI")] : heading(role)
  );
  const caseStem = pick(["", `${word()} `]);
  const labelOf = (role, i) => (role === "case" ? caseStem + names.case[i][0] : names[role][i]);
  const columns = cross(...across.map((role) => levels[role]));
  const decoys = decoysFrom(random, study);
  const kinds = Object.keys(decoys).filter(
    (kind) => (kind !== "mean" || columns.length > 2) && (down.includes("case") || /flag|remark|mean/.test(kind))
  );
  const chosen = kinds
    .filter(() => random.uniform() < style.decoys)
    .map((kind) => ({
      kind,
      name: word(),
      isFirst: kind === "counter",
      isLast: kind === "mean" || random.uniform() < 0.5
    }));
  const arrange = (ids, own, decoy) => [
    ...chosen.filter((d) => d.isFirst).map(decoy),
    ...ids,
    ...chosen.filter((d) => !d.isFirst && !d.isLast).map(decoy),
    ...own,
    ...chosen.filter((d) => !d.isFirst && d.isLast).map(decoy)
  ];
  const [scoreName, joiner] = [heading("score"), pick(["_", " ", ".", " - "])];
  const labels = columns.map((column) => column.map((i, a) => labelOf(across[a], i)));
  const header =
    layout === "two header rows"
      ? [
          arrange(
            idHeadings,
            labels.map(([upper], i) => (upper === labels[i - 1]?.[0] ? "" : upper)),
            (d) => d.name
          ),
          arrange(
            idHeadings.map(() => ""),
            labels.map(([, lower]) => lower),
            () => ""
          )
        ]
      : [
          arrange(
            idHeadings,
            labels.map((own) => own.join(joiner) || scoreName),
            (d) => d.name
          )
        ];
  const isWrittenOnce = idHeadings.length > 1 && random.uniform() < 0.2;
  const hasSummary = !isWrittenOnce && `${down}` === "case" && !isCompound && random.uniform() < 0.3;

  function rowsOf(level) {
    let previous;
    const all = [];
    const rows = cross(...down.map((role) => levels[role])).map((row, i) => {
      const at = (column) => ({
        modality: 0,
        [apart]: level,
        ...Object.fromEntries([...down.map((role, d) => [role, row[d]]), ...across.map((role, a) => [role, column[a]])])
      });
      const own = columns.map(at).map((cell) => scores.get(`${[cell.reader, cell.case, cell.modality]}`) ?? "");
      const ids = down.flatMap((role, d) => names[role][row[d]]);
      const isRepeat = ids[0] === previous;
      all.push(own);
      previous = ids[0];
      if (isWrittenOnce && isRepeat) ids[0] = "";
      return arrange(ids, own, ({kind}) =>
        decoys[kind](
          at(columns[0]).case,
          own.filter((x) => x !== ""),
          i
        )
      );
    });
    const means = columns.map((_, m) =>
      decoys.mean(
        0,
        all.map((own) => own[m]).filter((x) => x !== "")
      )
    );
    return [...header, ...rows, ...(hasSummary ? [arrange([word()], means, () => "")] : [])];
  }

  const [delimiter, point] = pick([
    [",", "."],
    [";", ","],
    ["\t", "."]
  ]);
  const text = (rows) =>
    Buffer.from(
      rows
        .map((row) =>
          row.map((cell) => (typeof cell === "number" ? `${cell}`.replace(".", point) : cell)).join(delimiter)
        )
        .join("\n")
    );
  const parts = apart ? levels[apart].map((level) => [names[apart][level], rowsOf(level)]) : [["study", rowsOf()]];
  const files =
    layout === "sheets"
      ? [{name: "study.xlsx", bytes: workbook(Object.fromEntries(parts.map(([name, rows]) => [name, sheet(rows)])))}]
      : parts.map(([name, rows]) => ({name: `${name}.csv`, bytes: text(rows)}));
  const readings = [...scores].map(([key, score]) => {
    const [r, caseID, m] = key.split(",");
    return {readerID: names.reader[r], caseID, modalityID: study.modalities > 1 ? names.modality[m] : "all", score};
  });
  return {layout, files, readings, rows: parts[0][1]};
}

/** A study as text that does not depend on what its cases are called, or on the order of its readings. */
export function fingerprint(readings) {
  const cases = new Map();
  for (const {readerID, caseID, modalityID, replicateID, subgroup, score} of readings) {
    if (score !== null)
      cases.set(caseID, [
        ...(cases.get(caseID) ?? []),
        `${[readerID, modalityID, replicateID, score, subgroup ?? []].flat()}`
      ]);
  }
  return [...cases.values()]
    .map((own) => own.sort().join(" "))
    .sort()
    .join("\n");
}
