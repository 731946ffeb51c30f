import { AMOUNTS, CLAIM_LEVELS, RUN, WAIT_LEVELS, WAITS } from "./memory";
import { fillLevels, fork } from "./random";
import { evaluate, inverse, locate } from "./table";

/** The total of claims tied to their waits by an FGM copula, up to the time `end`. */
export function fgmTotal(waits: i32, sizes: i32, theta: f64, pace: f64, end: f64): f64 {
  let total: f64 = 0;
  let clock: f64 = 0;
  fork();
  while (true) {
    fillLevels(WAIT_LEVELS);
    fillLevels(CLAIM_LEVELS);
    bend(theta);
    invert(waits, WAIT_LEVELS, WAITS);
    invert(sizes, CLAIM_LEVELS, AMOUNTS);
    for (let at = 0; at < 8 * RUN; at += 8) {
      clock += load<f64>(at, WAITS);
      if (!(clock * pace <= end)) return total;
      total += load<f64>(at, AMOUNTS);
    }
  }
}

function bend(theta: f64): void {
  const one = f64x2.splat(1);
  const two = f64x2.splat(2);
  for (let at = 0; at < 8 * RUN; at += 16) {
    const b = f64x2.mul(f64x2.splat(theta), f64x2.sub(one, f64x2.mul(two, v128.load(at, WAIT_LEVELS))));
    const level = v128.load(at, CLAIM_LEVELS);
    const high = f64x2.add(one, b);
    const square = f64x2.sub(f64x2.mul(high, high), f64x2.mul(f64x2.mul(f64x2.splat(4), b), level));
    v128.store(at, f64x2.div(f64x2.mul(two, level), f64x2.add(high, f64x2.sqrt(square))), CLAIM_LEVELS);
  }
}

function invert(table: i32, levels: i32, amounts: i32): void {
  for (let first = 0; first < RUN; first += 4) {
    const left = inline.always(offsetsOf(v128.load(levels + 8 * first)));
    const right = inline.always(offsetsOf(v128.load(levels + 8 * first, 16)));
    const lower = i32x4.shr_s(v128.shuffle<i32>(left, right, 1, 3, 5, 7), 31);
    inline.always(
      locate(table, first, inline.always(positionsOf(left)), inline.always(positionsOf(right)), lower),
    );
  }
  if (!evaluate(amounts, RUN)) return;
  for (let at = 0; at < 8 * RUN; at += 8) {
    const above = load<f64>(levels + at);
    if (isNaN<f64>(load<f64>(amounts + at)))
      store<f64>(amounts + at, inverse(table, above, max<f64>(1 - above, 1e-17)));
  }
}

/** How far the middle of each level's cell, of 2^32, lies under the median. */
function offsetsOf(levels: v128): v128 {
  return f64x2.sub(f64x2.splat(2147483647.5), f64x2.floor(f64x2.mul(levels, f64x2.splat(4294967296))));
}

/** A level that rounding took to 1 stays in the outermost cell. */
function positionsOf(offsets: v128): v128 {
  return f64x2.pmax(f64x2.sub(f64x2.splat(2147483648), f64x2.abs(offsets)), f64x2.splat(0.5));
}
