import {randomLcg, randomNormal} from "d3";
import {forEachReading, readingsOf} from "../../src/study/design.js";

/** A small random study. Many are degenerate: one reader, empty levels, separate groups, nothing paired. */
export function randomStudy(seed) {
  const random = randomLcg(seed * 7919);
  const normal = randomNormal.source(random)();
  const draws = (n, sd) => Array.from({length: n}, () => sd * normal());
  const [J, K] = [1 + Math.floor(random() * 6), 1 + Math.floor(random() * 8)];
  const kept = [1, 0.9, 0.75, 0.6, 0.4][Math.floor(random() * 5)];
  const coins = Array.from({length: 2 * J * K}, random);
  const isRead = [
    (j, k, i) => coins[2 * (j * K + k) + i] < kept,
    (j, k, i) => coins[2 * (j * K + k) + i] < kept,
    (j, k) => coins[j * K + k] < kept, // paired
    (j, k, i) => coins[2 * (j * K + k) + i] < kept && j % 2 === k % 2, // two groups
    (j, k, i) => coins[2 * (j * K + (k >> 1)) + i] < kept, // batches
    (j, k, i) => coins[2 * (j * K + k)] < kept && +(coins[2 * (j * K + k) + 1] < 0.5) === i, // unpaired
    (j, k, i) => coins[2 * (j * K + k)] < kept && j % 2 === i // one modality for each reader
  ][seed % 7];
  const [reader, kase, cell, rm, cm] = [
    draws(J, 1),
    draws(K, 3),
    draws(J * K, 1),
    draws(2 * J, 0.5),
    draws(2 * K, 0.7)
  ];
  return readingsOf(J, K, 2, (j, k, i) =>
    isRead(j, k, i) ? 20 + i + reader[j] + kase[k] + cell[j * K + k] + rm[2 * j + i] + cm[2 * k + i] + normal() : null
  );
}

export function rowsOf({design, scores}) {
  const rows = [];
  forEachReading(design, (j, k, i, n) =>
    rows.push({readerID: `r${j + 100}`, caseID: `c${k + 100000}`, modalityID: "AB"[i], score: scores[n]})
  );
  return rows;
}

export const seeds = (count) => Array.from({length: count}, (_, i) => i + 1);
