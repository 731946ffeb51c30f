// AssemblyScript. These loops repeat, operation for operation, those of Random, InversionTable and ClaimStream, so that
// a seed gives the same bits with and without them.

/** The law's own quantile, for a draw that its table does not hold. */
declare function inverse(table: i32, above: f64, below: f64): f64;

// Memory: the generator's state, the largest draw, one run of levels, and from 65536 the tables.
const STATE = 0;
const LARGEST = 16;
const WAITS = 256;
const CLAIMS = 512;
const RUN = 32;
const SCALE: f64 = 1.0 / 4294967296.0;
const SMALL_WORD: u32 = 1 << 19;

function uniform(): f64 {
  const first = load<u32>(STATE);
  const second = load<u32>(STATE, 4);
  const third = load<u32>(STATE, 8) ^ first;
  const word = rotl<u32>(first + load<u32>(STATE, 12), 7) + first;
  const fourth = load<u32>(STATE, 12) ^ second;
  store<u32>(STATE, first ^ fourth);
  store<u32>(STATE, second ^ third, 4);
  store<u32>(STATE, third ^ (second << 9), 8);
  store<u32>(STATE, rotl<u32>(fourth, 11), 12);
  return (<f64>word + (word < SMALL_WORD ? uniform() : 0.5)) * SCALE;
}

function lookUp(table: i32, word: i32): f64 {
  const bits = ((word ^ (word >> 31)) << 1) | 1;
  const octave = clz<i32>(bits);
  const mantissa = bits << octave;
  const at = table + ((((word >>> 31) << 10) | (octave << 5) | ((mantissa >>> 26) & 31)) << 5);
  const t = <f64>(mantissa & 0x3ffffff) * (1.0 / 0x4000000);
  return load<f64>(at) + t * (load<f64>(at, 8) + t * (load<f64>(at, 16) + t * load<f64>(at, 24)));
}

export function sum(table: i32, count: i32): f64 {
  let total: f64 = 0;
  let largest = -Infinity;
  while (count > 0) {
    let s0 = load<u32>(STATE);
    let s1 = load<u32>(STATE, 4);
    let s2 = load<u32>(STATE, 8);
    let s3 = load<u32>(STATE, 12);
    let word = 0;
    let amount: f64 = 0;
    while (count > 0) {
      word = <i32>(rotl<u32>(s0 + s3, 7) + s0);
      const shifted = s1 << 9;
      s2 ^= s0;
      s3 ^= s1;
      s1 ^= s2;
      s0 ^= s3;
      s2 ^= shifted;
      s3 = rotl<u32>(s3, 11);
      count--;
      amount = inline.always(lookUp(table, word));
      if (amount !== amount) break;
      total += amount;
      if (amount > largest) largest = amount;
    }
    store<u32>(STATE, s0);
    store<u32>(STATE, s1, 4);
    store<u32>(STATE, s2, 8);
    store<u32>(STATE, s3, 12);
    if (amount === amount) continue;
    const probability = (<f64>(word ^ (word >> 31)) + uniform()) * SCALE;
    amount =
      word >= 0 ? inverse(table, probability, 1 - probability) : inverse(table, 1 - probability, probability);
    total += amount;
    if (amount > largest) largest = amount;
  }
  store<f64>(LARGEST, largest);
  return total;
}

function fill(levels: i32): void {
  let s0 = load<u32>(STATE);
  let s1 = load<u32>(STATE, 4);
  let s2 = load<u32>(STATE, 8);
  let s3 = load<u32>(STATE, 12);
  let least: u32 = SMALL_WORD;
  for (let at = levels; at < levels + 8 * RUN; at += 8) {
    const word = rotl<u32>(s0 + s3, 7) + s0;
    const shifted = s1 << 9;
    s2 ^= s0;
    s3 ^= s1;
    s1 ^= s2;
    s0 ^= s3;
    s2 ^= shifted;
    s3 = rotl<u32>(s3, 11);
    store<f64>(at, (<f64>word + 0.5) * SCALE);
    least = min<u32>(least, word);
  }
  store<u32>(STATE, s0);
  store<u32>(STATE, s1, 4);
  store<u32>(STATE, s2, 8);
  store<u32>(STATE, s3, 12);
  for (let at = levels; least < SMALL_WORD && at < levels + 8 * RUN; at += 8) {
    const word = floor<f64>(load<f64>(at) / SCALE);
    if (word < <f64>SMALL_WORD) store<f64>(at, (word + uniform()) * SCALE);
  }
}

function invert(table: i32, above: f64): f64 {
  // Adding 2^52 leaves the whole part in the low bits, which is quicker than a checked conversion.
  const word = <i32>reinterpret<i64>(floor<f64>(above * 4294967296.0) + 4503599627370496.0);
  const amount = inline.always(lookUp(table, word));
  return amount === amount ? amount : inverse(table, above, max<f64>(1 - above, 1e-17));
}

/** The total of claims tied to their waits by an FGM copula, up to the time `end`. */
export function fgmTotal(waits: i32, sizes: i32, theta: f64, pace: f64, end: f64): f64 {
  const one = f64x2.splat(1);
  const two = f64x2.splat(2);
  let total: f64 = 0;
  let clock: f64 = 0;
  while (true) {
    fill(WAITS);
    fill(CLAIMS);
    for (let at = 0; at < 8 * RUN; at += 16) {
      const b = f64x2.mul(f64x2.splat(theta), f64x2.sub(one, f64x2.mul(two, v128.load(at, WAITS))));
      const level = v128.load(at, CLAIMS);
      const high = f64x2.add(one, b);
      const square = f64x2.sub(f64x2.mul(high, high), f64x2.mul(f64x2.mul(f64x2.splat(4), b), level));
      v128.store(at, f64x2.div(f64x2.mul(two, level), f64x2.add(high, f64x2.sqrt(square))), CLAIMS);
    }
    for (let at = 0; at < 8 * RUN; at += 8) {
      clock += inline.always(invert(waits, load<f64>(at, WAITS)));
      if (!(clock * pace <= end)) return total;
      total += inline.always(invert(sizes, load<f64>(at, CLAIMS)));
    }
  }
}
