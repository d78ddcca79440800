/** Sheets of each kind, nearly all made from the study of clean.csv. */
import {readRows} from "../support/data.js";
import {sheet, workbook} from "./files.js";

export const ALL = readRows("test/fixtures/sheets/clean.csv").map((r) => ({
  readerID: r.reader,
  caseID: r.case,
  modalityID: r.modality,
  score: +r.score
}));
export const [READERS, CASES, MODALITIES] = ["readerID", "caseID", "modalityID"].map((key) => [
  ...new Set(ALL.map((r) => r[key]))
]);
export const GLASS = ALL.filter((r) => r.modalityID === "glass").map((r) => ({...r, modalityID: "all"}));
const PAIR = ALL.filter((r) => r.readerID === "ann").map((r) => ({...r, readerID: undefined}));
export const AGES = [65, 41, 76, 54, 44, 71, 57, 62, 80, 49, 58, 59];

export const at = (r, c, m = "glass") =>
  ALL.find((x) => x.readerID === r && x.caseID === c && x.modalityID === m).score;
export const across = (c, m = "glass") => READERS.map((r) => at(r, c, m));
const both = (c) => MODALITIES.flatMap((m) => across(c, m));
export const mean = (xs) => +(xs.reduce((a, b) => a + b) / xs.length).toFixed(2);
export const csv = (...rows) => Buffer.from(rows.join("\n"));
export const long = (header, cells) =>
  csv(header, ...ALL.map((r, i) => cells(r.readerID, r.caseID, r.modalityID, r.score, CASES.indexOf(r.caseID), i)));
export const byCase = (header, cells, ...tail) => csv(header, ...CASES.map(cells), ...tail);
export const table = (m) => [["Case", ...READERS], ...CASES.map((c) => [c, ...across(c, m)])];
const book = (sheets) =>
  workbook(Object.fromEntries(Object.entries(sheets).map(([name, rows]) => [name, sheet(rows)])));

const changed = (rows, change) => rows.map((r) => ({...r, ...change(r)}));
const renamed = (rows, key, from, to) => changed(rows, (r) => ({[key]: to[from.indexOf(r[key])]}));
const UNKNOWN = ["Xul", "Qov", "Zib", "Wex"];
const HALVES = changed(ALL, (r) => ({modalityID: "all", subgroup: r.modalityID === "glass" ? "length" : "width"}));
const TWO = ALL.filter((r) => r.readerID < "c");
const REPEATS = changed(PAIR, (r) => ({modalityID: "all", replicateID: r.modalityID}));
/** The first three readers differ by a grade, and the last agrees with the middle one. */
const gradeOf = (r, c) =>
  Math.round(at("ann", c) / 20) +
  ([0, 1, 2].includes(READERS.indexOf(r)) ? (READERS.indexOf(r) + CASES.indexOf(c)) % 3 : 1);
const GRADES = changed(GLASS, (r) => ({score: gradeOf(r.readerID, r.caseID)}));
const twice = (c) => [at("ann", c), at("ann", c) + (at("cyd", c) % 2 < 1 ? 1 : -1), at("bob", c)];
const pairAs = (header) => byCase(header, (c) => [c, at("ann", c), at("ann", c, "digital")]);
const glassAs = (header, more = () => []) => byCase(header, (c, k) => [c, across(c), ...[more(c, k)].flat()]);
const fourAs = (...names) => [renamed(GLASS, "readerID", READERS, names), glassAs(`Case,${names}`)];
const twoAs = (header, ...names) => [
  renamed(PAIR, "modalityID", MODALITIES, names),
  csv(header, ...PAIR.map((r) => [r.caseID, names[MODALITIES.indexOf(r.modalityID)], r.score]))
];

/** Each case in two months, as two cases. The first and the third row have the same date. */
function dated(heading, idOf) {
  const rows = [1, 2].flatMap((n) =>
    CASES.map((c, k) => [idOf(c, n), `2024-0${n}-${10 + (k || 2 * (2 - n))}`, across(c)])
  );
  return [
    [1, 2].flatMap((n) => changed(GLASS, (r) => ({caseID: r.caseID + n}))),
    csv(`${heading},Date,${READERS}`, ...rows)
  ];
}

/** Sheets that are read with no question: the readings, and the file. */
export const READ = {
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
  "two people": [GLASS.filter((r) => r.readerID < "c"), byCase("Case,ann,bob", (c) => [c, across(c).slice(0, 2)])],
  "two measures of each reading": [
    ALL.flatMap((r) => [
      {...r, subgroup: "length"},
      {...r, subgroup: "mass", score: 100 - r.score}
    ]),
    long("reader,case,modality,length,mass", (r, c, m, x) => [r, c, m, x, 100 - x])
  ],
  "two measures by each reader": [
    HALVES,
    byCase(`Case,${READERS.map((r) => `${r} length,${r} width`)}`, (c) => [
      c,
      READERS.map((r) => [at(r, c), at(r, c, "digital")])
    ])
  ],
  "measures in the rows": [
    HALVES,
    long("reader,case,Kuva,score", (r, c, m, x) => [r, c, m === "glass" ? "length" : "width", x])
  ],
  "a column of analytes": [
    renamed(HALVES, "subgroup", ["length", "width"], UNKNOWN),
    long("reader,case,Analyte,score", (r, c, m, x) => [r, c, m === "glass" ? "Xul" : "Qov", x])
  ],
  "a sheet for each measure": [HALVES, book({length: table("glass"), width: table("digital")})],
  "named readers who agree poorly": [
    GLASS.map((r, n) => ({...r, score: 40 + ((n * 37) % 23)})),
    byCase(`Case,${READERS}`, (c, k) => [c, READERS.map((_, j) => 40 + (((4 * k + j) * 37) % 23))])
  ],
  "two readers under a German heading": [
    renamed(
      GLASS.filter((r) => r.readerID < "c"),
      "readerID",
      READERS,
      UNKNOWN
    ),
    csv(
      "Fall,Befunder,Wert",
      ...TWO.filter((r) => r.modalityID === "glass").map((r) => [
        r.caseID,
        r.readerID === "ann" ? "Xul" : "Qov",
        r.score
      ])
    )
  ],
  "two methods under a German heading": twoAs("Fall,Verfahren,Wert", "Xul", "Qov"),
  "m1 and m2": [renamed(PAIR, "modalityID", MODALITIES, ["m1", "m2"]), pairAs("Case,m1,m2")],
  "a reader and an algorithm": [
    renamed(PAIR, "modalityID", MODALITIES, ["Radiologist", "AI"]),
    pairAs("Case,Radiologist,AI")
  ],
  "first and second": [renamed(REPEATS, "replicateID", MODALITIES, ["first", "second"]), pairAs("Case,first,second")],
  "a column of sessions": [
    renamed(REPEATS, "replicateID", MODALITIES, UNKNOWN),
    twoAs("Case,Session,score", "Xul", "Qov")[1]
  ],
  "two readers' initials": [
    renamed(
      GLASS.filter((r) => r.readerID < "c"),
      "readerID",
      READERS,
      ["JK", "MP"]
    ),
    byCase("Case,JK,MP", (c) => [c, across(c).slice(0, 2)])
  ],
  "unfamiliar readers": fourAs(...UNKNOWN),
  "A and B for one case": [
    renamed(
      ALL.filter((r) => r.caseID === "c01"),
      "modalityID",
      MODALITIES,
      ["A", "B"]
    ),
    csv("reader,case,A,B", ...READERS.map((r) => [r, "c01", at(r, "c01"), at(r, "c01", "digital")]))
  ],
  "three cases across": [
    GLASS.filter((r) => r.caseID < "c04"),
    csv("Kuka,Slide 1,Slide 2,Slide 3", ...READERS.map((r) => [r, CASES.slice(0, 3).map((c) => at(r, c))]))
  ],
  "more readers than cases, in no language": [
    GLASS.map((r) => ({
      ...r,
      readerID: `x${r.caseID}`,
      caseID: r.readerID,
      score: at("ann", CASES[2 * READERS.indexOf(r.readerID)]) + (Math.round(r.score) % 3)
    })).filter((r) => r.readerID < "xc06"),
    csv(
      "Kuka,Mika,score",
      ...GLASS.filter((r) => r.caseID < "c06").map((r) => [
        `x${r.caseID}`,
        `k${READERS.indexOf(r.readerID)}z`,
        at("ann", CASES[2 * READERS.indexOf(r.readerID)]) + (Math.round(r.score) % 3)
      ])
    )
  ],
  "participants who are the readers": [
    renamed(GLASS, "readerID", READERS, UNKNOWN),
    csv("Participant,Kuva,score", ...GLASS.map((r) => [UNKNOWN[READERS.indexOf(r.readerID)], `k${r.caseID}`, r.score]))
  ],
  "a reader who shares few cases with the rest": [
    renamed(
      GLASS.filter((r) => r.readerID !== "dee" || r.caseID < "c04"),
      "readerID",
      READERS,
      UNKNOWN
    ),
    byCase(`Case,${UNKNOWN}`, (c) => [c, across(c).with(3, c < "c04" ? at("dee", c) : "")])
  ],
  "an order of reading that is numbered like the cases": [
    GLASS,
    csv(
      "reader,Kori,Tulo,score",
      ...GLASS.map((r) => [
        r.readerID,
        ((CASES.indexOf(r.caseID) + 5 * READERS.indexOf(r.readerID)) % 12) + 1,
        CASES.indexOf(r.caseID) + 1,
        r.score
      ]).sort((a, b) => a[0].localeCompare(b[0]))
    )
  ],
  "a turn beside the modality": [
    ALL,
    long("reader,case,Tulo,Kori,score", (r, c, m, x, k, i) => [r, c, 1 + ((k + i) % 2), m, x])
  ],
  "slide numbers that track the scores": [
    GLASS,
    glassAs(`Case,${READERS},Slide`, (c) => Math.round(mean(across(c)) + 3 * c.at(-1) - 12))
  ],
  "an age that tracks the scores": [
    GLASS,
    glassAs(`Case,${READERS},Age`, (c) => Math.round(mean(across(c)) + 3 * c.at(-1) - 12))
  ],
  "a mean that was typed in": [GLASS, glassAs(`Case,${READERS},Mean`, (c, k) => mean(across(c)) + (k % 3))],
  "a minimum and a maximum that were typed in": [
    GLASS,
    glassAs(`Case,${READERS},Min,Max`, (c, k) => [Math.min(...across(c)) - (k % 3), Math.max(...across(c)) + (k % 2)])
  ],
  "a constant beside two methods": [
    PAIR,
    byCase("Case,glass,digital,Kori", (c) => [c, at("ann", c), at("ann", c, "digital"), 50.5])
  ],
  "years of practice beside the scores": [
    ALL,
    long("reader,case,Kori,Tulo,modality", (r, c, m, x) => [r, c, 20.5 + 11 * READERS.indexOf(r), x, m])
  ],
  "a second column that follows the case": [
    ALL,
    long("Qui,case,modality,score,Kori", (r, c, m, x, k, i) => [r, c, m, x, x + (i % 5)])
  ],
  "a truth beside unfamiliar readers": [
    fourAs(...UNKNOWN)[0],
    glassAs(`Case,${UNKNOWN},Truth`, (c, k) => mean(across(c)) + 4 * (k % 3))
  ],
  "a reader in fractions": [
    changed(GLASS, (r) => ({
      readerID: r.readerID === "dee" ? "Dr Xul" : r.readerID,
      score: r.readerID === "dee" ? r.score / 100 : r.score
    })),
    byCase("Case,ann,bob,cyd,Dr Xul", (c) => [c, across(c).with(3, at("dee", c) / 100)])
  ],
  "a heading that starts with Row": fourAs("ann", "bob", "cyd", "Row Xul"),
  "readers in rows, the last of whom gives the median grade": [
    GRADES,
    csv(["Reader", CASES.map((_, k) => `Case ${k + 1}`)], ...READERS.map((r) => [r, CASES.map((c) => gradeOf(r, c))]))
  ],
  "a number of each reader's beside the scores": [
    renamed(GLASS, "readerID", READERS, ["Reader 1", "Reader 2", "Reader 3", "Reader 4"]),
    byCase(`Case,${[1, 2, 3, 4].map((n) => `Reader ${n},Kori ${n}`)}`, (c, k) => [
      c,
      across(c).map((x, j) => [x, 200 + ((k * k * (7 + j) + 31 * j * k) % 97)])
    ])
  ],
  "dates that seldom coincide, beside an ID": dated("ID", (c, n) => c + n),
  "dates that seldom coincide, and no ID": dated("Sex", () => "F"),
  "fractions in front, of which two coincide": [
    dated("ID", String)[0],
    csv(
      `Kori,${READERS}`,
      ...[0, 1].flatMap((n) => CASES.map((c, k) => [900.5 + AGES[k] + (k ? 100 * n : 0), across(c)]))
    )
  ],
  ...Object.fromEntries(
    ["Reader 1,Reader 1 repeat,Reader 2", "Reader 1a,Reader 1b,Reader 2", "Reader 1,Reader 1_2,Reader 2"].map(
      (header) => [
        `one reader twice and one once, as ${header}`,
        [
          CASES.flatMap((caseID) =>
            ["Reader 1", "Reader 1", "Reader 2"].map((readerID, j) => ({
              readerID,
              caseID,
              modalityID: "all",
              replicateID: "121"[j],
              score: twice(caseID)[j]
            }))
          ),
          byCase(`Case,${header}`, (c) => [c, twice(c)])
        ]
      ]
    )
  ),
  "a pilot and a final sheet": [GLASS, book({Pilot: table("glass"), Final: table("digital")})],
  "two whole studies": [
    ALL,
    book(
      Object.fromEntries(
        [0, 1].map((n) => [
          UNKNOWN[n],
          [
            ["reader", "case", "modality", "score"],
            ...ALL.map((r, i) => [r.readerID, r.caseID, r.modalityID, r.score + n * (i % 7)])
          ]
        ])
      )
    )
  ]
};

/** Sheets that are asked about: the file, and some flags that the choices must have. Each choice follows its number. */
export const ASKED = {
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
  ],
  "stages of a process": [glassAs("Case,draft,signed,earlier,final"), "--layout by-modality"],
  "stages beside named readers and numbers": [
    long("reader,case,score,Kori", (r, c, m, x) => [r, c, x, m === "glass" ? "T1" : "T2"]),
    "--by Kori"
  ],
  "two quantities": [pairAs("Case,CT length,MRI width"), "--layout by-modality"],
  "quantities with one score each": [glassAs("Case,length,width,depth,girth"), "--layout by-modality"],
  "two abbreviations": [pairAs("Case,XUL,QOV"), "--layout by-modality", "--layout by-reader"],
  "three methods with one analyte": [
    byCase("Case,XUL-GLU,QOV-GLU,ZIB-GLU", (c) => [c, across(c).slice(0, 3)]),
    "1. --layout by-modality"
  ],
  "a case's scores with nothing to tell them apart": [
    csv("case,score", ...PAIR.map((r) => [r.caseID, r.score])),
    "1. --replicate row-order"
  ],
  "a pair of methods, over and over": [
    byCase(`Case,${READERS.map(() => MODALITIES)}`, (c) => [c, READERS.map((r) => MODALITIES.map((m) => at(r, c, m)))]),
    "--layout by-modality-reader"
  ],
  "four sheets with no names": [
    book(
      Object.fromEntries(
        READERS.map((r, j) => [
          `Sheet${j + 1}`,
          [["Case", ...MODALITIES], ...CASES.map((c) => [c, ...MODALITIES.map((m) => at(r, c, m))])]
        ])
      )
    ),
    "--reader sheet"
  ],
  "lesions, where the patient was given as the case": [
    long("Patient,Lesion,reader,modality,score", (r, c, m, x, k) => [`P${k >> 2}`, k % 4, r, m, x]),
    "--case Patient --case Lesion"
  ],
  "unfamiliar readers, on request": [fourAs(...UNKNOWN)[1], "--layout by-reader"],
  "a column on the scale that tracks the scores loosely": [
    glassAs(`Case,${UNKNOWN},Kori`, (c, k) => Math.round(0.6 * mean(across(c)) + 0.7 * AGES[k] - 20)),
    "--wide Kori"
  ],
  "six figures for each of four IDs": [
    csv(
      "id,Xul,Qov,Zib,Wex,Kor,Tul",
      ...[0, 1, 2, 3].map((k) => [`K${k}`, [-20, 24, 1, 60, 35, 9].map((x, j) => x + 0.5 * ((k * (j + 2)) % 5))])
    ),
    "--layout by-case"
  ],
  "two images that score alike": [
    csv("Kuka,Image 1,Image 2", ...READERS.map((r, j) => [UNKNOWN[j], at(r, "c01"), at(r, "c06")])),
    "1. --layout by-case --reader Kuka"
  ],
  "a strange column that tracks a grid of readers and modalities": [
    byCase(`Case,${MODALITIES.map((m) => READERS.slice(1).map((r) => `${r} ${m}`))},Kori`, (c) => [
      c,
      MODALITIES.map((m) => across(c, m).slice(1)),
      at("ann", c)
    ]),
    "--reference Kori"
  ],
  "a weight beside two methods, in a few rows": [
    csv(
      "Case,glass,digital,Kori",
      ...CASES.slice(0, 4).map((c, k) => [c, at("ann", c), at("dee", c, "digital"), AGES[k + 1] - 10.5])
    ),
    "1. --wide glass --wide digital --ask"
  ],
  "a consensus after readers 1 and 2": [
    byCase("Case,Xul1,Xul2,XulC,Qov1,Qov2,QovC", (c) => [c, MODALITIES.map((m) => across(c, m).slice(0, 3))]),
    "1. --wide Xul1 --wide Xul2 --wide Qov1 --wide Qov2 --ask"
  ],
  "a consensus beside named readers, in each modality": [
    byCase(`Case,${MODALITIES.map((m) => ["ann", "bob", "consensus"].map((r) => `${r}_${m}`))}`, (c) => [
      c,
      MODALITIES.map((m) => across(c, m).slice(0, 3))
    ]),
    "1. --wide ann_glass --wide bob_glass --wide ann_digital --wide bob_digital --ask"
  ],
  "two sensors, each with its own reference": [
    byCase("Case,Xul,Qov,S1,S2", (c, k) => [c, at("ann", c), AGES[k], at("bob", c), AGES[k] + (k % 3)]),
    "--wide Xul --wide S1 --ask",
    "--wide Qov --wide S2 --ask"
  ],
  "methods in duplicate over two weeks, with no readers": [
    byCase(
      `Case,${["WK1", "WK2"].map((week) => UNKNOWN.slice(0, 2).map((m) => [1, 2].map((n) => `${m}_${n}_${week}`)))}`,
      (c) => [c, both(c)]
    ),
    "--layout by-modality-replicate-measure"
  ],
  "an ending that only some methods have": [
    byCase("Case,Xul_1_cm,Xul_2_cm,Qov_1_cm,Qov_2_cm,Zib_1,Zib_2", (c) => [c, both(c).slice(0, 6)]),
    "--layout by-modality-replicate"
  ],
  "a mean after each reader's repeats": [
    byCase("Case,ann_1,ann_2,ann_Xul,bob_1,bob_2,bob_Xul", (c, k) => [
      c,
      ["ann", "bob"].map((r) => [MODALITIES.map((m) => at(r, c, m)), at(r, c) + (k % 3)])
    ]),
    "1. --wide ann_1 --wide ann_2 --wide bob_1 --wide bob_2 --ask"
  ],
  "grades that rise with the case's number, beside a weight": [
    csv(
      "Case,Rater,Kori,Weight",
      ...GLASS.map((r, n) => [r.caseID, r.readerID, 1 + Math.floor(n / 10), AGES[n >> 2] + 0.5])
    ),
    "--score Kori"
  ],
  "participants, with a column for each of many tests": [
    csv(["Participant", CASES.map((c) => `Kori ${c}`)], ...READERS.map((r, j) => [j + 1, CASES.map((c) => at(r, c))])),
    "--layout by-case",
    "--case Participant"
  ],
  "two eyes of each reading, beside another number": [
    csv(
      "reader,patient,left,right,Kori",
      ...GLASS.map((r) => [
        r.readerID,
        r.caseID,
        r.score,
        at(r.readerID, r.caseID, "digital"),
        900.5 + AGES[CASES.indexOf(r.caseID)]
      ])
    ),
    "--layout by-case --case patient --wide left --wide right"
  ],
  "two eyes by two methods": [
    byCase("Case,manual OD,manual OS,auto OD,auto OS", (c) => [c, across(c)]),
    "--layout by-modality-measure",
    "--layout by-modality-case"
  ],
  "two capitals that do not agree": [
    byCase("Case,JK,MP", (c, k) => [c, at("ann", c), AGES[k] - 10.5]),
    "--layout by-reader"
  ],
  "a method beside two readers": [
    byCase("Case,CT reader 1,CT reader 2,MRI", (c) => [c, across(c).slice(0, 3)]),
    "--reference MRI"
  ],
  "analytes under the heading Assay": [
    long("reader,case,Assay,score", (r, c, m, x) => (m === "glass" ? [r, c, "Xul", x] : [r, c, "Qov", 300 + 9 * x])),
    "--by Assay"
  ],
  "a trial's arms": [
    byCase(`Patient,Treatment,${READERS}`, (c, k) => [c, ["drug", "placebo"][k % 2], across(c)]),
    "1. --modality none",
    "--by Treatment"
  ],
  "rows under the title Excluded": [
    csv(...table("glass").toSpliced(10, 0, ["Excluded (blurred)"])),
    "--skip-rows 12,13,14"
  ],
  "a method with Mean in its name": [
    byCase("Case,cuff,monitor,Mean arterial line", (c) => [c, across(c).slice(0, 3)]),
    "--wide 'Mean arterial line'"
  ],
  "readers called SD and MW": [glassAs("Case,JB,SD,MW,KL"), "--wide JB --wide SD --wide MW --wide KL"],
  "another column after each reader's named repeats": [
    byCase("Case,ann_rep1,ann_rep2,ann_Xul,bob_rep1,bob_rep2,bob_Xul", (c) => [c, both(c).slice(0, 6)]),
    "1. --wide ann_rep1 --wide ann_rep2 --wide bob_rep1 --wide bob_rep2 --ask"
  ],
  "a single case": [csv(`Case,${UNKNOWN}`, ["c01", across("c01")]), "--layout by-reader"],
  "headings that repeat": [byCase(`Case,${READERS},${READERS}`, (c) => [c, both(c)]), "--layout by-reader-modality"],
  "repeats with no numbers": [long("reader,case,score", (r, c, m, x) => [r, c, x]), "1. --replicate row-order"],
  "files with no IDs": [
    READERS.map((r) => ({name: `${r}.csv`, bytes: byCase("score", (c) => at(r, c))})),
    "--reader file --case row-order"
  ],
  "a questionnaire's items": [
    csv(
      "rater,patient,item1,item2,item3",
      ...GLASS.map((r, n) => [r.readerID, r.caseID, [0, 1, 2].map((q) => Math.round(r.score / 10 + ((n * q) % 3)))])
    ),
    "--layout by-item"
  ],
  "items in the rows": [
    long("rater,patient,question,score", (r, c, m, x) => [r, c, m === "glass" ? "Xul" : "Qov", x]),
    "--item question"
  ],
  "unfamiliar measures on their own scales": [
    byCase(`Case,${READERS.map((r) => `${r} Xul,${r} Qov`)}`, (c) => [
      c,
      READERS.map((r) => [at(r, c), 400 + 3 * at(r, c, "digital")])
    ]),
    "1. --layout by-reader-measure"
  ],
  "a column of postures": [
    long("reader,case,score,posture", (r, c, m, x) => [r, c, x, m === "glass" ? "Xul" : "Qov"]),
    "--by posture"
  ],
  "a column that tracks the scores on another scale": [
    glassAs(`Case,${READERS},Kori`, (c, k) => 7 * mean(across(c)) + 11 * (k % 3)),
    "--wide Kori"
  ],
  "words among the scores": [
    byCase("Case,glass,digital", (c, k) => [c, at("ann", c), k % 3 ? at("ann", c, "digital") : "ND"]),
    "--missing-value ND"
  ]
};

/** The options that some of those are read with. */
export const GIVEN = {
  "lesions, where the patient was given as the case": {case: "Patient"},
  "unfamiliar readers, on request": {ask: true}
};
