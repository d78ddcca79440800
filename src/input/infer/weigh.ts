/** Tries every way to give the dimensions their roles, and weighs each on the names and on the scores. */
import {once} from "../../math/once.js";
import type {Role} from "../options.js";
import {jointly} from "../shape/partition.js";
import {Effects, scatterWithin, shareBetween} from "../shape/statistics.js";
import {evidenceOf, type Dimension, type Part} from "./evidence.js";
import type {ScoreCells} from "./score-cells.js";

export interface Casting {
  dimensions: Dimension[];
  /** The role of each. */
  parts: Part[];
  weight: number;
}

/** A reading is taken without a question if it leads by this much. */
export const CLEAR_LEAD = 2;

const PARTS: Part[] = ["case", "reader", "modality", "replicate", "by", "one"];
const MOST_IN_A_CASE = 3;

function* castingsOf(choices: Part[][], parts: Part[] = []): Generator<Part[]> {
  if (parts.length === choices.length) return yield parts;
  for (const part of choices[parts.length]) {
    if (parts.filter((other) => other === part).length < (part === "case" ? MOST_IN_A_CASE : 1))
      yield* castingsOf(choices, [...parts, part]);
  }
}

function isPossible(dimensions: Dimension[], parts: Part[]): boolean {
  const pieces = parts.filter((_, d) => dimensions[d].piece !== undefined);
  const cases = pieces.filter((part) => part === "case").length;
  return parts.includes("case") && (cases <= 1 || cases === pieces.length);
}

/** The evidence of the scores themselves. Each figure is computed when a casting first needs it. */
class Shape {
  private readonly effects = once(
    () =>
      new Effects(
        this.scores.scores,
        this.dimensions.map(({levels}) => levels)
      )
  );
  private readonly known = new Map<string, unknown>();

  constructor(
    private readonly dimensions: Dimension[],
    private readonly scores: ScoreCells
  ) {}

  private remembered<T>(key: string, compute: () => T): T {
    if (!this.known.has(key)) this.known.set(key, compute());
    return this.known.get(key) as T;
  }

  private unrelated(f: number, g: number) {
    return this.remembered(`${f} by ${g}`, () => this.effects().unrelated(f, g));
  }

  private jointOf(members: number[]) {
    return jointly(members.map((d) => this.dimensions[d].levels));
  }

  /** The member of a case that explains most by itself. */
  private primary(members: number[]): number {
    return members.reduce((a, b) => (this.effects().main(b).share > this.effects().main(a).share ? b : a));
  }

  /** Cases are many and explain much. Region 1 of two slides is two things, unrelated but alike for every reader. */
  ofCase(members: number[], others: number[]): number {
    const primary = this.primary(members);
    const real = [primary];
    let weight = 0;
    for (const member of members.filter((d) => d !== primary)) {
      const {share, ratio} = this.unrelated(primary, member);
      const isSteady = ratio > 3 || (Number.isNaN(ratio) && share > 0.7);
      weight += -3 + (ratio < 2 ? -2 : !isSteady ? 0 : share > 0.6 ? 3.5 : share > 0.35 ? 1.5 : 0.5);
      if (isSteady && share > (ratio > 8 ? 0.2 : 0.35)) real.push(member);
      // If "3" scores alike in every holder, it is one thing that they all saw, and not the third in each.
      if (primary > member && share < 0.25 && this.dimensions[primary].piece !== undefined) weight -= 6;
    }
    const {size, share} = this.remembered(`${real}`, () => {
      const cases = this.jointOf(real);
      return {size: cases.size, share: Math.max(0, shareBetween(this.scores.scores, cases) || 0)};
    });
    // Cases that hardly differ, beside many readers who differ greatly, are the wrong way round.
    if (share < 0.15 && others.some((d) => this.dimensions[d].levels.size >= 5 && this.effects().main(d).share > 0.7))
      weight -= 4;
    const most = Math.max(2, ...others.map((d) => this.dimensions[d].levels.size));
    if (size < 4 && size < most) weight -= 4;
    return weight + 6 * share + Math.max(-3, Math.min(3, 1.5 * Math.log2(size / most)));
  }

  /** Repeats differ by chance: not on average, and not alike for every reader. */
  ofReplicate(d: number, members: number[]): number {
    const [main, {ratio}] = [this.effects().main(d), this.unrelated(this.primary(members), d)];
    return (main.ratio > 5 ? -1.5 : main.ratio < 3 ? 1 : 0) + (ratio > 3 ? -3 : 0);
  }

  /** Whether numbered levels give a case quite other scores, on which the rest agree: as lesions do, and readers seldom. */
  isOtherThings(d: number, members: number[]): boolean {
    const {share, ratio} = this.unrelated(this.primary(members), d);
    return ratio > 8 && share > 0.2 && this.dimensions[d].levels.labels.every((label) => /^\d+$/.test(label));
  }

  /** A few readers seldom differ by several times the scatter of their differences. Instruments, or other measures, often do. */
  isShifted(d: number): boolean {
    const [{count}, {size}] = [this.scores, this.dimensions[d].levels];
    return size >= 2 && size <= 4 && count >= 8 * size && this.effects().main(d).ratio > (9 * count) / size;
  }

  /** Whether the scores are nearly the same at every level. */
  isCopy(d: number): boolean {
    return this.remembered(`copy ${d}`, () => {
      const [{codes, size}, {scores}] = [
        this.jointOf([...this.dimensions.keys()].filter((other) => other !== d)),
        this.scores
      ];
      const first = new Float64Array(size).fill(NaN);
      const same = scores.filter((x, n) => first[codes[n]] === x || void (first[codes[n]] = x)).length;
      return same > 0.9 * scatterWithin(scores, {codes, size}).df;
    });
  }
}

/** All castings, the likeliest first. */
export function weighed(
  dimensions: Dimension[],
  scores: ScoreCells,
  barred: ReadonlySet<Role>,
  hasReference: boolean
): Casting[] {
  const open = (dimension: Dimension) =>
    PARTS.filter((part) => {
      if (part === "one") return dimension.isSheet || dimension.piece !== undefined;
      return !(part === "by" && (dimension.isSheet || dimension.piece !== undefined)) && !barred.has(part);
    });
  const choices = dimensions.map((dimension) => (dimension.fixed ? [dimension.fixed] : open(dimension)));
  const all = [...castingsOf(choices)].filter((parts) => isPossible(dimensions, parts));
  if (all.length < 2) return all.map((parts) => ({dimensions, parts, weight: 0}));
  const pieces = dimensions.filter(({piece}) => piece !== undefined).length;
  const evidence = dimensions.map((dimension) => evidenceOf(dimension, pieces));
  const shape = new Shape(dimensions, scores);

  function weightOf(parts: Part[]): number {
    const indices = [...parts.keys()];
    const members = indices.filter((d) => parts[d] === "case");
    const has = (part: Part) => parts.includes(part);
    const isSure = (part: Part) =>
      has(part) && (dimensions[parts.indexOf(part)].fixed !== undefined || evidence[parts.indexOf(part)][part] > 3);
    let weight = shape.ofCase(
      members,
      indices.filter((d) => parts[d] !== "case")
    );
    parts.forEach((part, d) => {
      if (dimensions[d].fixed) return;
      weight += evidence[d][part];
      if (part === "replicate") weight += shape.ofReplicate(d, members);
      if ((part === "reader" || part === "modality") && evidence[d][part] < 3 && shape.isOtherThings(d, members))
        weight -= 2.5;
      if (parts.length === 2) weight += part === "modality" && shape.isShifted(d) ? 2 : 0;
      else if (part === "reader" && evidence[d].reader < 3 && shape.isShifted(d)) weight -= 2;
      if (part === "one" && dimensions[d].isSheet)
        weight += shape.isCopy(d) ? 9 : isSure("reader") && isSure("modality") ? 3.5 : 0;
      if (part === "case" && members.length > 1 && dimensions[d].piece !== undefined && evidence[d].case < 4)
        weight -= 3;
      // Readers who agree poorly also look like unrelated things.
      if (part === "case" && members.length > 1 && !has("reader") && evidence[d].case < 4) weight -= 3;
    });
    if (has("reader") || has("modality") || hasReference) return weight;
    return weight - (has("replicate") ? 1.5 : 8);
  }
  return all.map((parts) => ({dimensions, parts, weight: weightOf(parts)})).sort((a, b) => b.weight - a.weight);
}
