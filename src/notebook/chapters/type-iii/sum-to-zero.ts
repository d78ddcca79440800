import type {Readings} from "../../../study/design.js";

/** The Type III reader SS, and what its expectation needs: E[SS] = trace × (σ²_R + …) + df × σ²_ε. */
interface ReaderSumOfSquares {
  ss: number;
  df: number;
  trace: number;
}

/**
 * The Type III reader SS under sum-to-zero coding, without the design matrix.
 *
 * Under this coding, deleting the reader columns forces every reader to have the same fitted total over all the cases.
 * That binds only the "complete" readers, who have a reading of every case: any other reader can meet it at no cost,
 * through the reader × case effect of a case that they did not read.
 *
 * The reader × case effects can be solved for by hand. What remains is a small weighted regression, in which the
 * difference between the modalities for reader j on case k is b_j + c_k. It has a row for each pair's difference, and
 * a row for each complete reader's total. The SS is the drop in its RSS when those totals are allowed to differ.
 * A case that nobody read is not a level, and does not count.
 */
export function sumToZeroReaderSs(readings: Readings): ReaderSumOfSquares {
  const {readers} = readings.design;
  const cells = cellsOf(readings);
  const cases = cells.length;
  const complete = Array.from({length: readers}, (_, j) => j).filter((j) => cells.every((cell) => cell[j]));
  if (cases === 0 || complete.length < 2) return {ss: 0, df: 0, trace: 0};

  // The columns: c_k, b_j, the shared total, an indicator for each complete reader, and the response.
  const shared = cases + readers;
  const response = shared + 1 + complete.length;
  const normal = new NormalEquations(response + 1);
  cells.forEach((ofCase, k) =>
    ofCase.forEach(({difference, count}, j) => {
      if (count === 2) normal.add([k, cases + j, response], [1, 1, difference], 1 / 2);
    })
  );
  complete.forEach((j, place) => {
    const columns: number[] = [];
    const values: number[] = [];
    let [total, variance, halves] = [0, 0, 0];
    cells.forEach((ofCase, k) => {
      const {sum, side, count} = ofCase[j];
      total += sum / count;
      variance += 1 / count;
      if (count === 2) return;
      // A reading with no partner is the mean of its would-be pair, plus or minus half of their difference.
      columns.push(k);
      values.push(side / 2);
      halves += side / 2;
    });
    normal.add(
      [...columns, cases + j, shared, shared + 1 + place, response],
      [...values, halves, 1, 1, total],
      1 / variance
    );
  });

  normal.eliminate(0, shared + 1);
  const rssWithout = normal.diagonal(response);
  // A reader's effect enters their total once for each case.
  const trace = cases ** 2 * complete.reduce((sum, _, place) => sum + normal.diagonal(shared + 1 + place), 0);
  const df = normal.eliminate(shared + 1, response);
  return df ? {ss: rssWithout - normal.diagonal(response), df, trace} : {ss: 0, df: 0, trace: 0};
}

interface Cell {
  count: number;
  sum: number;
  /** The first modality's score minus the second's, where there are both. */
  difference: number;
  /** +1 for a lone reading in the first modality, −1 in the second. */
  side: number;
}

/** For each case that was read, what each reader made of it. The array has holes for those who did not read it. */
function cellsOf({design: {cases, start, reader}, scores}: Readings): Cell[][] {
  const cells: Cell[][] = [];
  for (let k = 0; k < cases; k++) {
    const ofCase: Cell[] = [];
    for (let n = start[2 * k]; n < start[2 * k + 2]; n++) {
      const side = n < start[2 * k + 1] ? 1 : -1;
      const score = scores[n] - scores[0];
      const cell = (ofCase[reader[n]] ??= {count: 0, sum: 0, difference: 0, side});
      cell.count++;
      cell.sum += score;
      cell.difference += side * score;
    }
    if (ofCase.length) cells.push(ofCase);
  }
  return cells;
}

/** The upper triangle of Z'WZ, from which columns are regressed out one by one. */
class NormalEquations {
  private readonly entries: Float64Array;
  /** Each column's sum of squares before any elimination. */
  private readonly scale: Float64Array;

  constructor(private readonly size: number) {
    this.entries = new Float64Array(size * size);
    this.scale = new Float64Array(size);
  }

  /** Adds a row, given by its non-zero columns in rising order. */
  add(columns: number[], values: number[], weight: number): void {
    for (let a = 0; a < columns.length; a++) {
      this.scale[columns[a]] += weight * values[a] ** 2;
      for (let b = a; b < columns.length; b++) {
        this.entries[columns[a] * this.size + columns[b]] += weight * values[a] * values[b];
      }
    }
  }

  diagonal(column: number): number {
    return this.entries[column * (this.size + 1)];
  }

  /** Regresses the later columns on those from `first` up to `end`. Returns the rank that these add. */
  eliminate(first: number, end: number): number {
    const {entries, size} = this;
    let rank = 0;
    for (let p = first; p < end; p++) {
      const pivot = this.diagonal(p);
      if (pivot <= 1e-9 * this.scale[p]) continue;
      rank++;
      for (let a = p + 1; a < size; a++) {
        const factor = entries[p * size + a] / pivot;
        if (factor !== 0) for (let b = a; b < size; b++) entries[a * size + b] -= factor * entries[p * size + b];
      }
    }
    return rank;
  }
}
