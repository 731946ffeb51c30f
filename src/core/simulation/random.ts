const TWO_TO_32 = 2 ** 32;
const SMALL_WORD = 2 ** 19;

/** Seeds are whole numbers from 0 up to this. */
export const MOST_SEED = TWO_TO_32 - 1;

/** The finaliser of MurmurHash3: a bijection in which every input bit moves every output bit. */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/**
 * xoshiro128++ (Blackman and Vigna 2021). Every path has a stream of its own, so its draws depend on the seed and
 * its number alone: not on who computes it, nor on how many draws the paths before it took.
 */
export class Random {
  /** Open to the kernel, which takes the stream on from here. */
  readonly state = new Int32Array(4);

  constructor(
    private readonly seed: number,
    path = 0,
  ) {
    this.startPath(path);
  }

  /** Two rounds of chained mixing, each step of which can be undone, so no two streams start alike. */
  startPath(path: number): void {
    let a = scramble(this.seed + 0x9e3779b9);
    let b = scramble(a ^ (path % TWO_TO_32));
    let c = scramble(b ^ Math.floor(path / TWO_TO_32) ^ 0x3c6ef372);
    const d = scramble(c + 0x7f4a7c15);
    a = scramble(a ^ d);
    b = scramble(b + a);
    c = scramble(c ^ b);
    const { state } = this;
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = d;
  }

  /** 32 random bits, as a signed integer. */
  word(): number {
    const { state } = this;
    const first = state[0];
    const second = state[1];
    const sum = (first + state[3]) | 0;
    const third = state[2] ^ first;
    const fourth = state[3] ^ second;
    state[0] = first ^ fourth;
    state[1] = second ^ third;
    state[2] = third ^ (second << 9);
    state[3] = (fourth << 11) | (fourth >>> 21);
    return (((sum << 7) | (sum >>> 25)) + first) | 0;
  }

  /** Starts four other generators from this one's words. They take turns, as the lanes of the kernel's vectors do. */
  fork(lanes: readonly Random[]): void {
    for (let i = 0; i < 16; i++) lanes[i % 4].state[i >> 2] = this.word();
  }

  /** Many uniforms, with their first words from the lanes in turn, if given. Their further words come after those. */
  fill(uniforms: Float64Array, lanes?: readonly Random[]): void {
    let isAnySmall = !lanes && this.fillCells(uniforms, 0, 1);
    for (let lane = 0; lanes && lane < 4; lane++)
      if (lanes[lane].fillCells(uniforms, lane, 4)) isAnySmall = true;
    for (let i = 0; isAnySmall && i < uniforms.length; i++) {
      if (uniforms[i] < SMALL_WORD / TWO_TO_32)
        uniforms[i] = (Math.floor(uniforms[i] * TWO_TO_32) + this.uniform()) / TWO_TO_32;
    }
  }

  /** In (0, 1). A small value takes further words, so it has at least 19 significant bits however small it is. */
  uniform(): number {
    const word = this.word() >>> 0;
    return (word + (word < SMALL_WORD ? this.uniform() : 0.5)) / TWO_TO_32;
  }

  /** The middle of each word's cell, with the state in registers. Returns whether any word is small. */
  private fillCells(uniforms: Float64Array, first: number, stride: number): boolean {
    const { state } = this;
    let [s0, s1, s2, s3, isAnySmall] = [state[0] | 0, state[1] | 0, state[2] | 0, state[3] | 0, false];
    for (let i = first; i < uniforms.length; i += stride) {
      const sum = (s0 + s3) | 0;
      const word = (((sum << 7) | (sum >>> 25)) + s0) >>> 0;
      const shifted = s1 << 9;
      s2 ^= s0;
      s3 ^= s1;
      s1 ^= s2;
      s0 ^= s3;
      s2 ^= shifted;
      s3 = (s3 << 11) | (s3 >>> 21);
      uniforms[i] = (word + 0.5) / TWO_TO_32;
      if (word < SMALL_WORD) isAnySmall = true;
    }
    state[0] = s0;
    state[1] = s1;
    state[2] = s2;
    state[3] = s3;
    return isAnySmall;
  }
}

export function newLanes(): Random[] {
  return Array.from({ length: 4 }, () => new Random(0));
}
