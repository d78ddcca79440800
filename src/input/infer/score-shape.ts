import {group} from "../../math/group.js";
import {samplePlace} from "../../math/sample.js";
import {groupSizes, jointly, restricted, type Partition} from "../shape/partition.js";
import {Effects, shareBetween, tamed} from "../shape/statistics.js";
import type {Cast, Dimension} from "./casting.js";
import {FEWEST_JUDGED, isOneScale, MOST_COMPARED} from "./likeness.js";
import type {ScoreCells} from "./score-cells.js";

const SAMPLE = 20_000;

/** How the scores follow some dimensions. Each figure is computed when it is first needed. */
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
      const [joint, {values}] = [jointly(measures), this.cells];
      const largest = groupSizes(joint).reduce((best, size, code, sizes) => (size > sizes[best] ? code : best), 0);
      const items = Int32Array.from(values.keys()).filter((n) => joint.codes[n] === largest);
      const scores = tamed(Float64Array.from(items, (n) => values[n]));
      return {scores, factors: factors.map((factor) => restricted(factor, items))};
    });
  }

  get effects(): Effects {
    return this.remembered("effects", () => new Effects(this.sample.scores, this.sample.factors));
  }

  /** How far the cases are other things at each level of a dimension: see `Effects`. */
  unrelated(cases: Cast, {d}: Cast): {share: number; ratio: number} {
    return this.remembered(`${cases.d} by ${d}`, () => this.effects.unrelated(cases.d, d));
  }

  /** The groups that some dimensions make together, and the share of the variance that lies between them. */
  together(members: Cast[]): Partition & {share: number} {
    return this.remembered(`${members.map(({d}) => d)}`, () => {
      const groups = jointly(members.map(({d}) => this.sample.factors[d]));
      return {...groups, share: shareBetween(this.sample.scores, groups)};
    });
  }

  /** The correlation between the levels of `compared` over the groups of `units`, which a constant offset does not lower. */
  tracking(units: Cast[], compared: Cast[]): number {
    const {scores} = this.sample;
    const {ratio} = new Effects(scores, [this.together(units), this.together(compared)]).main(0);
    return 1 - 1 / (1 + ((ratio - 1) * this.together(units).size) / scores.length);
  }

  /** Whether the scores at each level of a dimension are on the scale of those at the first. */
  isOneScale({d}: Cast): boolean {
    return this.remembered(`scale of ${d}`, () => {
      const [{scores}, {codes}] = [this.sample, this.sample.factors[d]];
      const some = Array.from({length: Math.min(codes.length, SAMPLE)}, (_, i) => samplePlace(i, codes.length, SAMPLE));
      const levels = [...group(some, (n) => codes[n]).values()]
        .filter(({length}) => length >= FEWEST_JUDGED)
        .slice(0, MOST_COMPARED)
        .map((own) => Float64Array.from(own, (n) => scores[n]));
      return levels.every((own) => isOneScale(own, levels[0]));
    });
  }
}
