/** Blackman and Vigna's xoshiro128**: 32 random bits a step, with period 2¹²⁸ − 1. The state must not be all zero. */
export class Xoshiro {
  // A typed array keeps the words unboxed; as plain fields, browsers would allocate for those past 31 bits.
  private readonly state = new Int32Array(4);

  constructor(state: ArrayLike<number>) {
    this.state.set(state);
  }

  /** The next 32 bits, as a signed integer. */
  bits(): number {
    const s = this.state;
    const a = s[0];
    const b = s[1];
    const c = s[2] ^ a;
    const d = s[3] ^ b;
    s[0] = a ^ d;
    s[1] = b ^ c;
    s[2] = c ^ (b << 9);
    s[3] = (d << 11) | (d >>> 21);
    const scaled = Math.imul(b, 5);
    return Math.imul((scaled << 7) | (scaled >>> 25), 9);
  }
}

/**
 * The state for one stream of one seed. Each step of the mixing can be undone, so different
 * (seed, stream) pairs never share a state, and neighbouring pairs share no visible pattern.
 */
export function stateOf(seed: number, stream: number): Int32Array {
  const words = Int32Array.of(seed, Math.floor(seed / 2 ** 32), stream, 0x6a09e667);
  for (let step = 0; step < 12; step++) {
    words[step & 3] = scramble(words[step & 3] + words[(step + 3) & 3] + 0x9e3779b9);
  }
  return words;
}

/** MurmurHash3's finaliser: a one-to-one map in which each input bit flips half of the output bits. */
function scramble(x: number): number {
  x = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}
