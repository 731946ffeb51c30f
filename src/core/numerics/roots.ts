export type RealFunction = (x: number) => number;

/** An interval over which a falling function goes from above 0 to 0 or below. */
export interface Bracket {
  readonly low: number;
  readonly high: number;
  readonly atLow: number;
  readonly atHigh: number;
}

/**
 * The smallest x in the bracket with f(x) <= 0, to a relative tolerance. Chandrupatla's (1997) method: inverse
 * quadratic interpolation where it is safe, else bisection. It copes with jumps, flats and infinite values.
 */
export function firstCrossing(f: RealFunction, bracket: Bracket, tolerance = 4e-16): number {
  let { low: a, atLow: fa, high: b, atHigh: fb } = bracket;
  let t = Number.isFinite(fa - fb) ? Math.min(0.9, Math.max(0.1, fa / (fa - fb))) : 0.5;
  for (let step = 0; step < 2200; step++) {
    const x = a + t * (b - a);
    if (x === a || x === b) {
      if (t === 0.5) break;
      t = 0.5;
      continue;
    }
    const fx = f(x);
    const sameSide = fx > 0 === fa > 0;
    const c = sameSide ? a : b;
    const fc = sameSide ? fa : fb;
    if (!sameSide) {
      b = a;
      fb = fa;
    }
    a = x;
    fa = fx;
    const least = (tolerance * Math.abs(x)) / Math.abs(b - a);
    if (least > 0.5) break;
    const xi = (a - b) / (c - b);
    const phi = (fa - fb) / (fc - fb);
    const safe = phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi;
    t = safe
      ? ((fa / (fb - fa)) * fc) / (fb - fc) + ((((c - a) / (b - a)) * fa) / (fc - fa)) * (fb / (fc - fb))
      : 0.5;
    t = Math.min(1 - least, Math.max(least, t));
  }
  return fa > 0 ? b : a;
}

/**
 * The smallest x in (low, high] with f(x) <= 0, for a falling f. Either end may be infinite, and neither is
 * evaluated. The search widens from `guess`, so any scale is found in a few steps. Infinity if f stays above 0.
 */
export function solveFalling(
  f: RealFunction,
  low: number,
  high: number,
  guess = 1,
  tolerance?: number,
): number {
  let atLow = Infinity;
  let atHigh = -Infinity;
  const start = low;
  let x = guess > low && guess < high ? guess : somewhereInside(low, high);
  for (let factor = 2; x > low && x < high; factor = Math.min(factor * factor, 1e30)) {
    const fx = f(x);
    if (fx > 0) [low, atLow] = [x, fx];
    else [high, atHigh] = [x, fx];
    if (high === Infinity) x += (factor - 1) * (start > -Infinity ? x - start : Math.abs(x) || 1);
    else if (low === -Infinity) x -= (factor - 1) * (Math.abs(x) || 1);
    else if (low === start) x = start + (x - start) / factor;
    else if (start > -Infinity && high - start > 4 * (low - start)) {
      x = start + Math.sqrt(low - start) * Math.sqrt(high - start);
    } else break;
  }
  if (high === Infinity || low === -Infinity) return high === Infinity ? high : low;
  return firstCrossing(f, { low, high, atLow, atHigh }, tolerance);
}

function somewhereInside(low: number, high: number): number {
  if (high < Infinity) return low > -Infinity ? low + (high - low) / 2 : high - (Math.abs(high) || 1);
  return low > -Infinity ? low + (Math.abs(low) || 1) : 0;
}

/** The first index in [0, length) at which a test that stays true once true holds, or `length`. */
export function firstIndex(length: number, holds: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** How many of the sorted values are at or below x. */
export function countUpTo(sorted: ArrayLike<number>, x: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] > x) high = middle;
    else low = middle + 1;
  }
  return low;
}
