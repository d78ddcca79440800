/** Other sheets of each kind, all made from the study of clean.csv. */
import {describe, expect, test} from "vitest";
import {InputQuestion, readStudy} from "../../src/index.js";
import {readRows} from "../support/data.js";
import {sheet, workbook} from "./files.js";
import {fingerprint} from "./random-sheets.js";

const ALL = readRows("test/fixtures/sheets/clean.csv").map((r) => ({
  readerID: r.reader,
  caseID: r.case,
  modalityID: r.modality,
  score: +r.score
}));
const [READERS, CASES, MODALITIES] = ["readerID", "caseID", "modalityID"].map((key) => [
  ...new Set(ALL.map((r) => r[key]))
]);
const GLASS = ALL.filter((r) => r.modalityID === "glass").map((r) => ({...r, modalityID: "all"}));
const PAIR = ALL.filter((r) => r.readerID === "ann").map((r) => ({...r, readerID: undefined}));
const AGES = [65, 41, 76, 54, 44, 71, 57, 62, 80, 49, 58, 59];

const at = (r, c, m = "glass") => ALL.find((x) => x.readerID === r && x.caseID === c && x.modalityID === m).score;
const across = (c, m = "glass") => READERS.map((r) => at(r, c, m));
const both = (c) => MODALITIES.flatMap((m) => across(c, m));
const mean = (xs) => +(xs.reduce((a, b) => a + b) / xs.length).toFixed(2);
const csv = (...rows) => Buffer.from(rows.join("\n"));
const long = (header, cells) =>
  csv(header, ...ALL.map((r, i) => cells(r.readerID, r.caseID, r.modalityID, r.score, CASES.indexOf(r.caseID), i)));
const byCase = (header, cells, ...tail) => csv(header, ...CASES.map(cells), ...tail);
const table = (m) => [["Case", ...READERS], ...CASES.map((c) => [c, ...across(c, m)])];
const book = (sheets) =>
  workbook(Object.fromEntries(Object.entries(sheets).map(([name, rows]) => [name, sheet(rows)])));

test.for(
  Object.entries({
    "headers in Hungarian": [ALL, long("Vizsgáló,Minta,Eljárás,Érték", (...cells) => cells.slice(0, 4))],
    "headers in Chinese": [ALL, long("病例编号,医生,方法,得分,年龄", (r, c, m, x, k) => [c, r, m, x, AGES[k]])],
    "no header": [ALL, csv(...ALL.map(Object.values))],
    "an order of reading and a time": [
      ALL,
      long("Qui,Ordre,Quoi,Comment,Secs,TILs", (r, c, m, x, k, i) => [
        r,
        ((5 * k) % 12) * 2 + (i % 2) + 1,
        c,
        m,
        20 + ((i * 37) % 91),
        x
      ])
    ],
    "a row number called ID": [ALL, long("ID,reader,Stück,modality,score", (r, c, m, x, k, i) => [i + 1, r, c, m, x])],
    "a session that is not a score": [
      ALL,
      long("Rater,Case,Method,Measurement,Diameter", (r, c, m, x, k, i) => [r, c, m, 1 + ((k + i) % 2), x])
    ],
    "lesions with IDs of their own": [
      ALL,
      long("Patient,Lesion,reader,modality,score", (r, c, m, x, k) => [`P${k >> 2}`, c, r, m, x])
    ],
    "lesion numbers, in no language": [
      ALL,
      long("aaa,bbb,reader,modality,score", (r, c, m, x, k) => [`K${k >> 2}`, (k % 4) + 1, r, m, x])
    ],
    "CDISC's names": [
      ALL,
      long("STUDYID,USUBJID,TRSEQ,TRSTRESN,TRMETHOD,TREVALID", (r, c, m, x, k, i) => ["S", c, i + 1, x, m, r])
    ],
    "two IDs written once": [
      ALL,
      long("Case,Reader,Modality,Score", (r, c, m, x, k, i) => [i % 8 ? "" : c, i % 2 ? "" : r, m, x])
    ],
    "a repeated upper header": [
      ALL,
      byCase(`,${"glass,".repeat(4)}${Array(4).fill("digital")}\nCase,${READERS},${READERS}`, (c) => [c, both(c)])
    ],
    "centred upper headings, under a title": [
      ALL,
      byCase(`Pilot study\n\n,,glass,,,,digital,,\nCase,${READERS},${READERS}`, (c) => [c, both(c)])
    ],
    "pandas' two header rows": [
      ALL,
      byCase(
        `modality,${"glass,".repeat(4)}${Array(4).fill("digital")}\nreader,${READERS},${READERS}\ncase,,,,,,,,`,
        (c) => [c, both(c)]
      )
    ],
    "a mean for each block, and an age": [
      ALL,
      byCase(`Case,Vozrast,glass,,,,,digital,,,,\n,,${READERS},Snitt,${READERS},Snitt`, (c, k) => [
        c,
        AGES[k],
        MODALITIES.map((m) => [across(c, m), mean(across(c, m))])
      ])
    ],
    "tables one below the other": [ALL, csv("glass", ...table("glass"), "", "digital", ...table("digital"))],
    "sheets beside a key and a summary": [
      ALL,
      book({
        Key: [["Case", "Age"], ...CASES.map((c, k) => [c, AGES[k]])],
        glass: table("glass"),
        digital: table("digital"),
        Summary: table("glass").slice(0, 3)
      })
    ],
    "a file for each reader and modality": [
      ALL,
      READERS.flatMap((r) =>
        MODALITIES.map((m) => ({name: `scores_${r}_${m}.csv`, bytes: byCase("Fall,Wert", (c) => [c, at(r, c, m)])}))
      )
    ],
    "files that head the scores with their reader": [
      GLASS,
      READERS.map((r) => ({name: `${r}.csv`, bytes: byCase(`Case,${r}`, (c) => [c, at(r, c)])}))
    ],
    "a copy of the sheet": [GLASS, book({Scores: table("glass"), Other: table("glass")})],
    "readers in rows, under bare numbers": [
      GLASS,
      csv(
        ["Kuka", CASES.map((_, k) => k + 1), "Ka"],
        ...READERS.map((r) => [r, CASES.map((c) => at(r, c)), mean(CASES.map((c) => at(r, c)))])
      )
    ],
    "subjects in rows who are the readers": [
      ALL,
      csv(
        ["Subject,Condition,Years", CASES.map((_, k) => `Image ${k + 1}`)],
        ...READERS.flatMap((r, j) => MODALITIES.map((m) => [r, m, 3 * j + 2, CASES.map((c) => at(r, c, m))]))
      )
    ],
    "a row of units": [GLASS, byCase(`Case,${READERS}\n,mm,mm,mm,mm`, (c) => [c, across(c)])],
    "a heading over all the readers": [
      GLASS,
      byCase(`,,Readers,,,\nCase,Sex,${READERS}`, (c, k) => [c, "FM"[k % 2], across(c)])
    ],
    "coordinates and statistics": [
      GLASS,
      byCase(`Case,x,y,${READERS},Kozep,Legkisebb,Legnagyobb`, (c, k) => [
        c,
        9000 + AGES[k] * 71,
        500 * AGES[11 - k],
        across(c),
        mean(across(c)),
        Math.min(...across(c)),
        Math.max(...across(c))
      ])
    ],
    "an age and a sex, but no case": [
      GLASS,
      byCase(`Ika,Sukupuoli,${READERS}`, (c, k) => [AGES[k], "FM"[k % 2], across(c)])
    ],
    "a mean in no language, under cases with names": [
      GLASS,
      byCase(`Case,${READERS}`, (c, k) => ["klmnopqrstuv"[k].repeat(3), across(c)], [
        "Zzyx",
        READERS.map((r) => mean(CASES.map((c) => at(r, c))))
      ])
    ],
    "a mean with no label": [
      GLASS,
      byCase(`Case,${READERS}`, (c) => [c, across(c)], ["", READERS.map((r) => mean(CASES.map((c) => at(r, c))))])
    ],
    "summaries in French": [
      GLASS,
      byCase(`Cas,${READERS}`, (c) => [c, across(c)], "", "Moyenne,1,2,3,4", "Écart-type,1,2,3,4", "Étendue,1,2,3,4")
    ],
    "summaries above the cases": [GLASS, byCase(`Caso,${READERS}\nMédia,1,2,3,4\nDP,1,2,3,4`, (c) => [c, across(c)])],
    "a reader with many codes of 999": [
      GLASS.map((r) => ({
        ...r,
        readerID: `${r.readerID}x`,
        score: r.readerID === "cyd" && r.caseID < "c04" ? 999 : r.score
      })),
      byCase(`Case,${READERS.map((r) => `${r}x`)}`, (c) => [c, across(c).with(2, c < "c04" ? 999 : at("cyd", c))])
    ],
    "a reader called Max": [
      GLASS.map((r) => ({...r, readerID: r.readerID.replace("bob", "Max")})),
      byCase("Case,ann,Max,cyd,dee", (c) => [c, across(c)])
    ],
    "two methods, their mean and their difference": [
      PAIR,
      byCase("id,glass,digital,Snitt,Ero", (c) => [
        c,
        at("ann", c),
        at("ann", c, "digital"),
        mean([at("ann", c), at("ann", c, "digital")]),
        (at("ann", c) - at("ann", c, "digital")).toFixed(1)
      ])
    ],
    "a device and its reference": [
      PAIR.map((r) => ({...r, modalityID: r.modalityID === "glass" ? "Reference" : "Device"})),
      byCase("Subject,Reference,Device", (c) => [c, at("ann", c), at("ann", c, "digital")])
    ],
    "blocks under titles, with one header": [
      ALL,
      csv(`Case,${READERS}`, ...MODALITIES.flatMap((m) => [m, ...table(m).slice(1)]))
    ],
    "a mean in no language after each site's cases": [
      GLASS,
      csv(
        `Case,${READERS}`,
        ...[CASES.slice(0, 6), CASES.slice(6)].flatMap((own) => [
          ...own.map((c) => [c, across(c)]),
          ["Zzyx", READERS.map((r) => mean(own.map((c) => at(r, c))))]
        ])
      )
    ],
    "cases with names after a mean": [
      GLASS,
      csv(
        `Case,${READERS}`,
        ...CASES.map((c, k) => ["klmnopqrstuv"[k].repeat(3), across(c)]).toSpliced(7, 0, "Mean,1,2,3,4")
      )
    ],
    "a crossover, with each modality beside its score": [
      PAIR,
      byCase("Case,Device 1,Value 1,Device 2,Value 2", (c, k) => [
        c,
        (k % 2 ? MODALITIES : MODALITIES.toReversed()).map((m) => [m, at("ann", c, m)])
      ])
    ],
    "two people": [GLASS.filter((r) => r.readerID < "c"), byCase("Case,ann,bob", (c) => [c, across(c).slice(0, 2)])]
  })
)("reads %s", async ([, [wanted, file]]) => {
  expect(fingerprint((await readStudy(file)).rows)).toBe(fingerprint(wanted));
});

test.for(
  Object.entries({
    "two columns that may be readers or methods": [
      byCase("Case,Xul,Qov", (c) => [c, across(c).slice(0, 2)]),
      "--layout by-modality",
      "--layout by-reader"
    ],
    "a column beside numbered readers that tracks them": [
      byCase("Case,Totuus,Reader 1,Reader 2,Reader 3", (c) => [c, across(c)]),
      "--reference Totuus",
      "--wide Totuus"
    ],
    "numbers alone": [
      long("V1,V2,V3,V4", (r, c, m, x, k) => [READERS.indexOf(r) + 1, k + 1, MODALITIES.indexOf(m) + 1, x]),
      "--reader V1 --case V2 --modality V3"
    ],
    "scores with no heading": [byCase("Case,ann,bob,cyd,", (c) => [c, across(c)]), "--wide 'column 5'"],
    "a last row that may be a summary": [
      byCase(`Case,${READERS}`, (c) => [c, across(c)], "Zzyx,41.5,39,40,38"),
      "--skip-rows 14",
      "--keep-rows 14"
    ],
    ...Object.fromEntries(
      ["Age", "Ika"].map((name) => [
        `a row "${name}" above readers in rows`,
        [csv(["Reader", CASES], [name, AGES], ...READERS.map((r) => [r, CASES.map((c) => at(r, c))])), "--skip-rows 2"]
      ])
    ),
    "three unfamiliar columns that lie far apart": [
      byCase("Case,Xul,Qov,Zib", (c, k) => [
        c,
        [0, 12, -14].map((shift, j) => (at("ann", c) + shift + ((k * (j + 1)) % 3)).toFixed(1))
      ]),
      "--layout by-modality"
    ],
    "two pressures by two methods": [
      byCase("Case,Xul manual,Qov manual,Xul device,Qov device", (c, k) => [
        c,
        [32, 20, 32, 20].map((level, j) => (level + at("ann", c) + ((k * (j + 1)) % 5)).toFixed(1))
      ]),
      "--layout by-measure-modality"
    ],
    "sheets with no names": [
      book({Sheet1: table("glass"), Sheet2: table("digital")}),
      "--modality sheet",
      "--sheet Sheet1"
    ],
    "patients who repeat": [
      byCase(`Patient,${READERS}`, (c, k) => [`P${k >> 1}`, across(c)]),
      "--case Patient --case row-order"
    ]
  })
)("asks about %s, and every choice can be read", async ([, [file, ...flags]]) => {
  const question = await readStudy(file).catch((error) => error);
  expect(question).toBeInstanceOf(InputQuestion);
  for (const flag of flags) expect(question.choices.map(({flags}) => flags).join("\n")).toContain(flag);
  const follow = (options) =>
    readStudy(file, options).catch((next) =>
      next.choices ? readStudy(file, {...options, ...next.choices[0].options}) : Promise.reject(next)
    );
  for (const {options} of question.choices) expect((await follow(options)).rows.length).toBeGreaterThan(0);
});

test("a reader who gives each case one grade in both modalities is still a reader", async () => {
  const grade = (x) => Math.round(x / 20);
  const rows = CASES.flatMap((c) =>
    MODALITIES.map((m) => [c, m, grade(at("ann", c)), grade(at("bob", c, m)), grade(at("cyd", c, m))])
  );
  expect((await readStudy(csv("case,modality,Okafor,Young,Price", ...rows))).rows).toHaveLength(72);
});

test("a column that could hold the cases is offered, but not a sex", async () => {
  const {rows, notes} = await readStudy(
    long("reader,case,modality,score,Kori,sex", (r, c, m, x, k) => [r, c, m, x, "PQRS"[k % 4], "FM"[k % 2]])
  );
  expect(rows[0].clusterID).toBeUndefined();
  expect(notes).toEqual([expect.stringContaining('4 groups of "Kori"')]);
});

test("a reference stands on each reading of its case, and a wrong name gets the choices", async () => {
  const file = long("reader,case,modality,score,Lab", (r, c, m, x, k, i) => [r, c, m, x, i % 8 ? "" : AGES[k]]);
  const {rows, reference} = await readStudy(file, {reference: "Lab"});
  expect([reference, rows[7]["Lab"], rows[9]["Lab"]]).toEqual(["Lab", AGES[0], AGES[1]]);
  await expect(readStudy(file, {reference: "Lob"})).rejects.toThrow(/"glass".*"ann".*"Lab"/);
});

test("a diagnosis of 0 or 1 is no reference for scores of 0 to 100", async () => {
  const {reference, notes} = await readStudy(
    long("reader,case,modality,score,truth", (r, c, m, x, k) => [r, c, m, x, k % 2])
  );
  expect(reference).toBeUndefined();
  expect(notes.join()).toContain("not on the scale of the scores");
});

test("files with other columns are not passed over", async () => {
  const files = [
    {name: "ann.csv", bytes: csv(...table("glass"))},
    {name: "key.csv", bytes: csv("Case,Age", "c01,50")}
  ];
  await expect(readStudy(files)).rejects.toThrow('"key.csv" has the columns "Case" and "Age"');
});

describe("readers who take turns, each named beside a score", () => {
  const turn = (k, slot) => READERS[(k + slot * (1 + (k >> 3) * 2)) % 4];
  const pairs =
    (slots, cells = (r, x) => [r, x]) =>
    (c, k) => [c, slots.map((s) => cells(turn(k, s), at(turn(k, s), c)))];
  const wanted = (slots, name = String) =>
    GLASS.filter((r) => slots.some((s) => turn(CASES.indexOf(r.caseID), s) === r.readerID)).map((r) => ({
      ...r,
      readerID: name(r.readerID)
    }));
  const read = async (...given) => fingerprint((await readStudy(...given)).rows);

  test("are read, on either side, by name or by number", async () => {
    expect(await read(byCase("Case,Reader,Score,Reader,Score", pairs([0, 1])))).toBe(fingerprint(wanted([0, 1])));
    const after = byCase(
      "Fall,Wert 1,von,Wert 2,von,Wert 3,von",
      pairs([0, 1, 2], (r, x) => [x, r])
    );
    expect(await read(after)).toBe(fingerprint(wanted([0, 1, 2])));
    const number = (r) => `${READERS.indexOf(r) + 1}`;
    const numbered = byCase(
      "Case,Rater A,Size A,Rater B,Size B",
      pairs([0, 1], (r, x) => [number(r), x])
    );
    expect(await read(numbered)).toBe(fingerprint(wanted([0, 1], number)));
  });

  test("are asked about under unfamiliar words", async () => {
    const code = (r) => `${r}ux`;
    const file = byCase(
      "Case,Xa,Qa,Xb,Qb,Xc,Qc",
      pairs([0, 1, 2], (r, x) => [code(r), x])
    );
    const {choices} = await readStudy(file).catch((error) => error);
    expect(await read(file, choices[0].options)).toBe(fingerprint(wanted([0, 1, 2], code)));
    expect((await readStudy(file, {...choices.at(-1).options, layout: "by-reader"})).rows[0].readerID).toBe("Qa");
  });

  test("are matched to their scores by the headings, where there are scores on both sides", async () => {
    const withTruth = (header) => byCase(header, (c, k) => [c, mean(across(c)), pairs([0, 1])(c, k)[1]]);
    expect(await read(withTruth("Case,Truth,Reader,Score 1,Reader,Score 2"))).toBe(fingerprint(wanted([0, 1])));
    await expect(readStudy(withTruth("Case,Xa,Reader,Qa,Reader,Zu"))).rejects.toThrow("scores on both sides");
  });

  test("may leave a turn empty, but not a score without its reader", async () => {
    const withLast = (last) => byCase("Case,Reader,Score,Reader,Score", pairs([0, 1]), last);
    expect((await readStudy(withLast("c13,ann,50,,"))).rows).toHaveLength(25);
    await expect(readStudy(withLast("c13,ann,50,,51"))).rejects.toThrow(/Row 14.*a score has no reader/);
  });

  test("are not confused with a grade beside each reader's score", async () => {
    const graded = (c) => [c, across(c).map((x) => [x, x > 50 ? "high" : "low"])];
    expect(await read(byCase(`Case,${READERS.map((r) => `${r},${r} class`)}`, graded))).toBe(fingerprint(GLASS));
  });
});
