import {expect, test} from "vitest";
import writeXlsx from "write-excel-file/node";
import {Random} from "../../src/simulation/random.js";
import {readings, sorted} from "./files.js";

const ODD_IDS = ["007", "7", "1e3", "=1+1", "__proto__", "<img src=x onerror=f()>", 'a "b"', "a,b;c", "Šœ", "it's"];

function randomStudy(random) {
  const ids = (count, plain) => {
    const pool = [...ODD_IDS, ...Array.from({length: count}, (_, i) => `${plain}${i + 1}`)];
    random.shuffle(pool);
    return pool.slice(0, count);
  };
  const [readers, cases] = [ids(2 + random.integer(4), "r"), ids(2 + random.integer(8), "c")];
  const modalities = ["A", "B", "C"].slice(0, 2 + random.integer(2));
  const levels = cases.map(() => random.integer(15_000) - 5000);
  const rows = readers.flatMap((r, j) =>
    cases.flatMap((c, k) =>
      modalities.flatMap((m) => {
        const score = (levels[k] + random.integer(1000)) / 100;
        return j === 0 || k === 0 || random.uniform() < 0.6 ? [[r, c, m, score]] : [];
      })
    )
  );
  return {readers, cases, modalities, rows};
}

/** Each layout as a header, rows of cells (null where a score is missing), and the options that it needs. */
function layouts({readers, cases, modalities, rows}, [R, C, M, S]) {
  const at = (r, c, m) => rows.find((row) => row[0] === r && row[1] === c && row[2] === m)?.[3] ?? null;
  const cross = (xs, ys) => xs.flatMap((x) => ys.map((y) => [x, y]));
  const both = cross(readers, modalities);
  return [
    [[R, C, M, S], cross(both, cases).map(([[r, m], c]) => [r, c, m, at(r, c, m)])],
    [[R, C, ...modalities], cross(readers, cases).map(([r, c]) => [r, c, ...modalities.map((m) => at(r, c, m))])],
    [
      [C, M, ...readers],
      cross(cases, modalities).map(([c, m]) => [c, m, ...readers.map((r) => at(r, c, m))]),
      // An odd name beside r1 and r2 might be a reference, and would be asked about.
      {wide: readers}
    ],
    [
      [C, ...both.map(([r, m]) => `${r}_${m}`)],
      cases.map((c) => [c, ...both.map(([r, m]) => at(r, c, m))]),
      {layout: "by-reader-modality"}
    ]
  ];
}

function asText(header, body, pick, imrmc) {
  const delimiter = pick([",", ";", "\t"]);
  const encoding = pick(["utf8", "bom", "utf16le", "utf16be", "cp1252"]);
  const [missing, percent] = [pick(["NA", "N/A", ".", "NULL", "#N/A", ""]), pick(["", "%"])];
  const [point, minus] = [delimiter === ";" ? "," : ".", encoding === "cp1252" ? "-" : pick(["-", "−"])];
  const cell = (value) => {
    if (typeof value === "number") return String(value).replace(".", point).replace("-", minus) + percent;
    return value === null
      ? missing
      : /[",;]/.test(value)
        ? `"${value.replaceAll('"', '""')}"`
        : value + pick(["", " "]);
  };
  const numbered = !imrmc && pick([false, true]);
  const lines = [header, ...body].map((row, i) => [...(numbered ? [i || ""] : []), ...row.map(cell)].join(delimiter));
  if (imrmc) lines[0] = "A study\nBEGIN DATA:";
  else lines.unshift(...pick([[], [`sep=${delimiter}`], ["Agreement study, final", ""]]));
  const text = lines.join(pick(["\n", "\n\n"])).replaceAll("\n", pick(["\n", "\r\n", "\r"]));
  if (encoding === "cp1252") return Buffer.from(text.replaceAll("Š", "\x8a").replaceAll("œ", "\x9c"), "latin1");
  if (encoding === "utf8") return Buffer.from(text);
  const marked = Buffer.from(`\ufeff${text}`, encoding === "bom" ? "utf8" : "utf16le");
  return encoding === "utf16be" ? marked.swap16() : marked;
}

// The writing library cannot store "__proto__" as it is, so each text gets a space, which the reader trims.
const asWorkbook = (rows) =>
  writeXlsx(rows.map((row) => row.map((cell) => (typeof cell === "string" ? `${cell} ` : cell)))).toBuffer();

test("any study, in any layout and any form, reads back the same", async () => {
  for (let seed = 1; seed <= 60; seed++) {
    const random = new Random(seed, 0);
    const pick = (choices) => choices[random.integer(choices.length)];
    const study = randomStudy(random);
    const names = [
      pick(["readerID", "Rater", "OBSERVER"]),
      pick(["caseID", "Case ID", "subject"]),
      pick(["modalityID", "Method"]),
      pick(["score", "Value"])
    ];
    for (const [i, [header, body, options]] of layouts(study, names).entries()) {
      const files = [
        asText(header, body, pick, false),
        JSON.stringify(body.map((row) => Object.fromEntries(header.map((name, j) => [name, row[j]])))),
        ...(i === 0 ? [asText(header, body, pick, true)] : []),
        ...(seed % 4 === 0 ? [await asWorkbook([header, ...body])] : [])
      ];
      for (const [form, file] of files.entries()) {
        expect(await readings(file, options), `seed ${seed}, layout ${i}, form ${form}`).toEqual(sorted(study.rows));
      }
    }
  }
});
