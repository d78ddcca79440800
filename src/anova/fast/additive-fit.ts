import {floats} from "../../math/arrays.js";
import type {Blocks} from "../../math/blocks.js";
import {groundedInverse, groupsOf, laplacianOf} from "../../math/laplacian.js";
import {centredInBlocks, totalsBy} from "../../math/vectors.js";

/**
 * Least squares for score = block effect + column effect. The block effects are taken out one block at a time,
 * which leaves a system as small as the number of columns (Equation 3, reduced).
 */
export class AdditiveFit {
  readonly laplacian: Float64Array;
  /** Each column's connected group. */
  readonly group: Int32Array;
  /** W, a generalised inverse of the Laplacian. */
  readonly inverse: Float64Array;
  /** The residual df: N − J − K + G, counted on the design's graph. */
  readonly df: number;

  constructor(
    readonly blocks: Blocks,
    laplacian: Float64Array = laplacianOf(blocks)
  ) {
    const {start, column, columns} = blocks;
    this.laplacian = laplacian;
    this.group = groupsOf(laplacian, columns);
    this.inverse = groundedInverse(laplacian, columns, this.group);
    let rank = 0;
    for (let b = 1; b < start.length; b++) if (start[b] > start[b - 1]) rank++;
    for (let i = 0; i < columns; i++) if (this.group[i] !== i) rank++;
    this.df = column.length - rank;
  }

  /** The column effects that fit scores already centred in their blocks. The first of each group is zero. */
  columnEffects(centred: Float64Array): Float64Array {
    const {column, columns: m} = this.blocks;
    const W = this.inverse;
    const totals = totalsBy(centred, column, m);
    const effects = floats(m);
    for (let i = 0; i < m; i++) {
      let effect = 0;
      for (let j = 0; j < m; j++) effect += W[i * m + j] * totals[j];
      effects[i] = effect;
    }
    return effects;
  }

  residuals(scores: Float64Array, result?: Float64Array): Float64Array {
    const {start, column} = this.blocks;
    const residuals = centredInBlocks(scores, start, result);
    const effects = this.columnEffects(residuals);
    for (let b = 1; b < start.length; b++) {
      const from = start[b - 1];
      const to = start[b];
      let total = 0;
      for (let n = from; n < to; n++) total += effects[column[n]];
      const mean = total / (to - from);
      for (let n = from; n < to; n++) residuals[n] -= effects[column[n]] - mean;
    }
    return residuals;
  }

  /** The variance, in units of σ², of the fitted value of column i in block b: a reading's leverage, if there is one. */
  leverage(b: number, i: number): number {
    const {start, column, columns: m} = this.blocks;
    const W = this.inverse;
    const from = start[b];
    const to = start[b + 1];
    let cross = 0;
    let within = 0;
    for (let n = from; n < to; n++) {
      const row = column[n] * m;
      cross += W[row + i];
      within += W[row + column[n]];
      for (let p = from; p < n; p++) within += 2 * W[row + column[p]];
    }
    const size = to - from;
    return W[i * m + i] + (1 - 2 * cross + within / size) / size;
  }
}
