import {stateOf, Xoshiro} from "./xoshiro.js";

// Marsaglia and Tsang's ziggurat covers the normal density with 128 layers of equal area.
const LAYERS = 128;
const TAIL = 3.442619855899;
const AREA = 9.91256303526217e-3;
const density = (x: number): number => Math.exp(-0.5 * x * x);

/** The half-width of each layer, from the base up. */
const WIDTH = new Float64Array(LAYERS + 1);
WIDTH[0] = AREA / density(TAIL);
WIDTH[1] = TAIL;
for (let i = 2; i < LAYERS; i++) WIDTH[i] = Math.sqrt(-2 * Math.log(AREA / WIDTH[i - 1] + density(WIDTH[i - 1])));
const HEIGHT = WIDTH.map(density);

/**
 * Seeded random draws. Give each trial its own `stream`, and the results will not depend on which worker ran it.
 *
 * @example new Random(1, trial).normal()
 */
export class Random extends Xoshiro {
  constructor(seed: number, stream = 0) {
    super(stateOf(seed, stream));
  }

  /** Uniform between 0 and 1, and never either. */
  uniform(): number {
    return (this.bits() + 0.5) / 2 ** 32 + 0.5;
  }

  /** One of 0, 1, …, n − 1. */
  integer(n: number): number {
    return Math.floor(this.uniform() * n);
  }

  /** Standard normal. */
  normal(): number {
    // The layer and the place within it take separate bits, so they are independent.
    const bits = this.bits();
    const layer = bits & (LAYERS - 1);
    const x = (((bits >> 7) + 0.5) / 2 ** 24) * WIDTH[layer];
    return Math.abs(x) < WIDTH[layer + 1] ? x : this.normalAtEdge(layer, x);
  }

  /** Gamma with scale 1, by Marsaglia and Tsang's squeeze. `scale / gamma(shape)` is inverse gamma. */
  gamma(shape: number): number {
    if (shape < 1) return this.gamma(shape + 1) * this.uniform() ** (1 / shape);
    const d = shape - 1 / 3;
    const c = 1 / Math.sqrt(9 * d);
    for (;;) {
      const z = this.normal();
      const root = 1 + c * z;
      if (root <= 0) continue;
      const v = root * root * root;
      const u = this.uniform();
      const square = z * z;
      if (u < 1 - 0.0331 * square * square || Math.log(u) < square / 2 + d * (1 - v + Math.log(v))) return d * v;
    }
  }

  /** Shuffles in place. */
  shuffle<T extends {length: number; [index: number]: unknown}>(values: T): T {
    for (let i = values.length - 1; i > 0; i--) {
      const other = this.integer(i + 1);
      const value = values[i];
      values[i] = values[other];
      values[other] = value;
    }
    return values;
  }

  /** The rare draw that falls in the tail, or where a layer sticks out past the curve. */
  private normalAtEdge(layer: number, x: number): number {
    if (layer > 0) {
      const height = HEIGHT[layer] + this.uniform() * (HEIGHT[layer + 1] - HEIGHT[layer]);
      return height < density(x) ? x : this.normal();
    }
    for (;;) {
      const excess = -Math.log(this.uniform()) / TAIL;
      if (-2 * Math.log(this.uniform()) > excess * excess) return Math.sign(x) * (TAIL + excess);
    }
  }
}
