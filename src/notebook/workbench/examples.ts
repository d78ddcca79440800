import {range} from "d3";
import {Random} from "../../simulation/random.js";
import {httLikeCsv} from "../htt-like.js";

/** Errors in proportion to size, so that a log scale suits it. Saved as a German spreadsheet would save it. */
function diameters(): string {
  const random = new Random(1);
  const draws = (n: number, sd: number) => range(n).map(() => sd * random.normal());
  const [readers, lesions] = [draws(6, 0.04), draws(48, 0.65)];
  const [readerByModality, lesionByModality] = [draws(12, 0.015), draws(96, 0.04)];
  const rows = readers.flatMap((reader, j) =>
    lesions.flatMap((lesion, k) => {
      if (random.uniform() < 0.2) return [];
      const cell = 3 + reader + lesion + 0.04 * random.normal();
      return range(2).map((replicate) => {
        const sizes = range(2).map((i) => {
          const log = cell + 0.03 * i + readerByModality[2 * j + i] + lesionByModality[2 * k + i];
          const size = Math.exp(log + 0.05 * random.normal());
          return random.uniform() < 0.05 ? "N/A" : size.toFixed(1).replace(".", ",");
        });
        return [`synthetic${j + 1}`, String(k + 1).padStart(3, "0"), replicate + 1, ...sizes].join(";");
      });
    })
  );
  return ["Synthetic lesion diameters in mm;;;;", ";;;;", "Observer;Lesion;Repeat;CT;MRI", ...rows, ""].join("\r\n");
}

/** Each reader keeps to one modality, so that no reading is paired. */
function unpaired(): string {
  const random = new Random(2);
  const readers = range(10).map(() => 2 * random.normal());
  const rows = range(40).flatMap((k) => {
    const kase = 50 + 12 * random.normal();
    const levels = [kase + random.normal(), kase + 1.5 + random.normal()];
    return readers.map((reader, j) => {
      const score = levels[j % 2] + reader + 3 * random.normal();
      return [
        `synthetic${String(j + 1).padStart(2, "0")}`,
        `case${k + 1}`,
        ["digital", "glass"][j % 2],
        score.toFixed(1)
      ];
    });
  });
  return ["readerID,caseID,modalityID,score", ...rows, ""].join("\n");
}

/** Regions of slides, scored as percentages. The readers scatter more as the score rises. */
function slides(): string {
  const random = new Random(3);
  const draws = (n: number, sd: number) => range(n).map(() => sd * random.normal());
  const readers = draws(6, 0.08);
  const rows = draws(16, 0.55).flatMap((slide, s) => {
    const [byReader, byModality] = [draws(6, 0.08), draws(2, 0.05)];
    return draws(6, 0.35).flatMap((region, k) =>
      readers.flatMap((reader, j) =>
        ["digital", "glass"].flatMap((modality, i) => {
          const error = reader + byReader[j] + byModality[i] + 0.13 * random.normal();
          const score = Math.min(100, Math.max(0, 18 * Math.exp(slide + region) * (1 + error)));
          const row = [`synthetic${j + 1}`, `slide${s + 1}`, `region${6 * s + k + 1}`, modality, score.toFixed(1)];
          return random.uniform() < 0.15 ? [] : [row];
        })
      )
    );
  });
  return ["readerID,clusterID,caseID,modalityID,score", ...rows, ""].join("\n");
}

/** Bland and Altman's own design: two methods, once each on every case. */
function oneReader(): string {
  const random = new Random(4);
  const rows = range(60).flatMap((k) => {
    const pressure = 128 + 17 * random.normal();
    return ["cuff", "monitor"].map((method, i) => [
      "synthetic1",
      `subject${k + 1}`,
      method,
      (pressure - 2 * i + 3 * random.normal()).toFixed(0)
    ]);
  });
  return ["readerID,caseID,modalityID,score", ...rows, ""].join("\n");
}

/** The workbench's examples. All are synthetic, and made afresh from a seed. */
export const EXAMPLES = [
  {label: "Like the HTT study", name: "synthetic-htt-like.csv", text: (): string => httLikeCsv()},
  {label: "A spreadsheet with re-reads", name: "synthetic-diameters.csv", text: diameters},
  {label: "No paired readings", name: "synthetic-unpaired.csv", text: unpaired},
  {label: "Slides, with a growing spread", name: "synthetic-slides.csv", text: slides},
  {label: "One reader", name: "synthetic-one-reader.csv", text: oneReader}
] as const;
