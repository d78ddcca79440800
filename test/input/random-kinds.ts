/** Random sheets that are easily taken for something else: several measures, stages, derived columns, and tables that are no study. */
import {Random} from "../../src/simulation/random.js";
import {count, cross, wordsFrom} from "./random-sheets.js";

const SCALES = [
  [50, 15],
  [160, 20],
  [3, 0.8],
  [400, 110]
];

const rounded = (x) => +x.toFixed(2);
const mean = (xs) => xs.reduce((a, b) => a + b) / xs.length;

function shuffled(random, items) {
  const copy = [...items];
  random.shuffle(copy);
  return copy;
}

/** Readers × measures × repeats, each in the rows or in the headings, in any order. */
function measures({random, pick, word, heading}) {
  const [readers, kinds, stem] = [2 + random.integer(4), 2 + random.integer(3), word()];
  const names = {
    reader: pick([
      ["Anna", "Chen", "Emma", "Hugo", "Lars"],
      count(5).map((r) => `R${r + 1}`),
      count(5).map((r) => `Nurse ${r + 1}`),
      count(5).map(word)
    ]).slice(0, readers),
    measure: pick([["length", "girth", "mass", "volume"], count(4).map(word)]).slice(0, kinds),
    replicate: pick([[undefined], [undefined], ["1", "2"], ["first", "second"]]),
    case: count(12 + random.integer(20)).map((c) => `${stem}${c + 1}`)
  };
  const [scales, link, noise] = [shuffled(random, SCALES), pick([0, 0.8]), 0.08 + 0.2 * random.uniform()];
  const truth = names.case
    .map(() => random.normal())
    .map((size) => count(kinds).map(() => link * size + Math.sqrt(1 - link ** 2) * random.normal()));
  const roles = shuffled(random, ["reader", "measure", ...(names.replicate[0] ? ["replicate"] : [])]);
  const across = roles.filter(() => random.uniform() < 0.6);
  const down = ["case", ...roles.filter((role) => !across.includes(role))];
  const [columns, lines] = [across, down].map((own) => cross(...own.map((role) => count(names[role].length))));
  const readings = [];
  const rows = lines.map((line) => [
    ...line.map((level, d) => names[down[d]][level]),
    ...columns.map((column) => {
      const at = {
        replicate: 0,
        ...Object.fromEntries([...down, ...across].map((role, n) => [role, [...line, ...column][n]]))
      };
      const [centre, spread] = scales[at.measure];
      const score = rounded(centre + spread * (truth[at.case][at.measure] + noise * random.normal()));
      const [readerID, subgroup, replicateID] = ["reader", "measure", "replicate"].map((role) => names[role][at[role]]);
      readings.push({readerID, subgroup, replicateID, caseID: at.case, modalityID: "all", score});
      return score;
    })
  ]);
  const [ids, joiner] = [down.map(heading), pick(["_", "-", " / "])];
  const labels = columns.map((column) => column.map((level, a) => names[across[a]][level]));
  const header =
    across.length > 1 && random.uniform() < 0.4
      ? [
          [...ids.map(() => ""), ...labels.map(([upper], c) => (upper === labels[c - 1]?.[0] ? "" : upper))],
          [...ids, ...labels.map(([, ...lower]) => lower.join(joiner))]
        ]
      : [[...ids, ...labels.map((own) => own.join(joiner) || heading("value"))]];
  return {rows: [...header, ...rows], readings};
}

/** Some columns that agree, under the given names, and their readings in the given role. */
function agreeing({random, pick}, names, role) {
  const [[centre, spread], noise] = [pick(SCALES), 0.1 + 0.2 * random.uniform()];
  const scores = count(15 + random.integer(30))
    .map(() => random.normal())
    .map((level) => names.map(() => rounded(3 * spread + centre + spread * (level + noise * random.normal()))));
  const readings = scores.flatMap((own, caseID) =>
    own.map((score, n) => ({caseID, modalityID: "all", [role]: names[n], score}))
  );
  return {scores, readings};
}

const withIds = ({pick, heading}, rows) =>
  pick([false, true, true]) ? rows.map((row, i) => [i === 0 ? heading("id") : `K${i}`, ...row]) : rows;

/** One value at several stages of a process. Those can be compared, but they are no sample of readers. */
function stages(tools) {
  const {pick, word} = tools;
  const quantity = pick(["", "", `_${word()}`, " volume"]);
  const names = pick([
    ["draft", "signed", "earlier"],
    ["morning", "evening"],
    ["pre", "post", "followup"],
    ["initial", "revised", "final"],
    ["day 1", "day 2", "day 7", "day 14"]
  ]).map((name) => name + quantity);
  const {scores, readings} = agreeing(tools, names, "modalityID");
  return {rows: withIds(tools, [names, ...scores]), readings};
}

const OF_PAIR = {
  Mean: mean,
  Difference: ([a, b]) => a - b,
  "Abs diff": ([a, b]) => Math.abs(a - b),
  Ratio: ([a, b]) => a / b,
  "Percent of mean": ([a, b]) => (200 * (a - b)) / (a + b)
};
const OF_READERS = {
  Mean: mean,
  SD: (xs) => Math.sqrt((mean(xs.map((x) => (x - mean(xs)) ** 2)) * xs.length) / (xs.length - 1)),
  Range: (xs) => Math.max(...xs) - Math.min(...xs),
  Total: (xs) => mean(xs) * xs.length
};

/** Two methods or some readers, followed by columns that are computed from them. */
function derived(tools) {
  const {random, pick, word, heading} = tools;
  const isPair = pick([true, false]);
  const names = isPair
    ? pick([
        ["Assay 1", "Assay 2"],
        ["cuff", "monitor"],
        [word(), word()]
      ])
    : count(3 + random.integer(3)).map(pick([word, (r) => `Rater ${r + 1}`]));
  const {scores, readings} = agreeing(tools, names, isPair ? "modalityID" : "readerID");
  const formulas = shuffled(random, Object.entries(isPair ? OF_PAIR : OF_READERS)).slice(0, 1 + random.integer(3));
  const rows = scores.map((own) => [...own, ...formulas.map(([, formula]) => +formula(own).toFixed(3))]);
  return {rows: withIds(tools, [[...names, ...formulas.map(([name]) => heading(name))], ...rows]), readings};
}

/** Tables with numbers side by side, in which no case was scored twice. */
function noStudy(tools) {
  const {random, pick, word} = tools;
  const [width, height, scales] = [2 + random.integer(3), 15 + random.integer(40), shuffled(random, SCALES)];
  const table = (names, rows, valueAt) => [
    names,
    ...count(rows)
      .map(() => random.normal())
      .map((level) => names.map((_, c) => rounded(valueAt(c, level))))
  ];
  const linked = (c, level) => scales[c][0] + scales[c][1] * (0.85 * level + 0.5 * random.normal());
  const rows = pick([
    // A cohort's measures, which go together but have their own scales.
    () => table(pick([["height", "weight", "waist", "glucose"], count(4).map(word)]).slice(0, width), height, linked),
    // Unrelated marks on one scale.
    () => table(count(width + 1).map(word), height, () => 60 + 12 * random.normal()),
    () =>
      table(
        pick([
          ["Lower", "Upper", "Bias"],
          ["LoA low", "LoA high", "ICC", "n"]
        ]),
        1 + random.integer(8),
        (c) => [-20, 24, 1, 40][c] + 3 * random.normal()
      ),
    () => table(count(width + 1).map(word), 1, () => 100 * random.uniform()),
    () => table([word()], height, linked)
  ])();
  return {rows: withIds(tools, rows), readings: undefined};
}

export const SHEET_KINDS = {measures, stages, derived, "no study": noStudy};

/** `readings` is undefined where the sheet holds no study. */
export function randomKind(seed) {
  const random = new Random(seed, 1);
  const {pick, word} = wordsFrom(random);
  const kind = ["measures", "measures", "stages", "derived", "no study"][seed % 5];
  const {rows, readings} = SHEET_KINDS[kind]({
    random,
    pick,
    word,
    heading: (english) => (random.uniform() < 0.5 ? english : word())
  });
  return {layout: kind, files: [{name: "study.csv", bytes: Buffer.from(rows.join("\n"))}], readings};
}
