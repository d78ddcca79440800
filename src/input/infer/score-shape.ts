import {groupSizes, jointly, restricted, type Partition} from "../shape/partition.js";
import {Effects, shareBetween, tamed} from "../shape/statistics.js";
import type {Dimension} from "./casting.js";
import type {ScoreCells} from "./score-cells.js";

/** How the scores follow some dimensions, which are given by index. Each figure is computed when it is first needed. */
export class ScoreShape {
  private readonly known = new Map<string, unknown>();

  constructor(
    private readonly dimensions: Dimension[],
    private readonly cells: ScoreCells
  ) {}

  private remembered<T>(key: string, compute: () => T): T {
    if (!this.known.has(key)) this.known.set(key, compute());
    return this.known.get(key) as T;
  }

  /** Measures on different scales would hide all else, so only the one with the most scores is looked at. */
  private get sample(): {scores: Float64Array; factors: Partition[]} {
    return this.remembered("sample", () => {
      const factors = this.dimensions.map(({levels}) => levels);
      const measures = factors.filter((_, d) => this.dimensions[d].fixed === "measure");
      if (measures.length === 0) return {scores: this.cells.scores, factors};
      const {values} = this.cells;
      const joint = jointly(measures);
      const largest = groupSizes(joint).reduce((best, size, code, sizes) => (size > sizes[best] ? code : best), 0);
      const items = Int32Array.from(values.keys()).filter((n) => joint.codes[n] === largest);
      return {
        scores: tamed(Float64Array.from(items, (n) => values[n])),
        factors: factors.map((f) => restricted(f, items))
      };
    });
  }

  private get effects(): Effects {
    return this.remembered("effects", () => new Effects(this.sample.scores, this.sample.factors));
  }

  /** A dimension's share of the variance, and its F ratio. */
  main(d: number): {share: number; ratio: number} {
    return this.effects.main(d);
  }

  /** How far the levels of `f` are other things at each level of `g`: see `Effects`. */
  unrelated(f: number, g: number): {share: number; ratio: number} {
    return this.remembered(`${f} by ${g}`, () => this.effects.unrelated(f, g));
  }

  /** How many groups some dimensions make together, and the share of the variance that lies between them. */
  together(members: number[]): {size: number; share: number} {
    return this.remembered(`${members}`, () => {
      const groups = jointly(members.map((d) => this.sample.factors[d]));
      return {size: groups.size, share: shareBetween(this.sample.scores, groups)};
    });
  }

  /** The correlation between the levels of `compared` over the groups of `units`, which a constant offset does not lower. */
  tracking(units: number[], compared: number[]): number {
    const {scores, factors} = this.sample;
    const both = [units, compared].map((members) => jointly(members.map((d) => factors[d])));
    const {ratio} = new Effects(scores, both).main(0);
    return 1 - 1 / (1 + ((ratio - 1) * both[0].size) / scores.length);
  }

  /** Whether a few levels differ on average by several times the scatter of their differences. */
  isShifted(d: number): boolean {
    const [count, {size}] = [this.sample.scores.length, this.sample.factors[d]];
    return size >= 2 && size <= 4 && count >= 8 * size && this.main(d).ratio > (9 * count) / size;
  }
}
