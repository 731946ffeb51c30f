import type { RealFunction } from "../../numerics/roots.js";
import type { Side } from "./patch.js";

/**
 * A point beyond which the law has less than e^-depth of its mass, by Chernoff's bound on its cumulant function K,
 * for which K(0) = 0. `scale` is a rough length, and the point is placed no finer than `finest`.
 */
export function chernoffEdge(
  cumulant: RealFunction,
  side: Side,
  depth: number,
  scale: number,
  finest: number,
): number {
  const edge = (t: number): number => (cumulant(side * t) + depth) / t;
  return side * lowestPoint(edge, Math.min(8 / scale, depth / finest), depth / finest).value;
}

/**
 * The weakest tilt under which the mass near x stands out from rounding about as well as it can, or else well
 * enough for a probability of e^-enough. A stronger one would only lengthen the grid.
 */
export function tiltToward(
  cumulant: RealFunction,
  side: Side,
  x: number,
  enough: number,
  strongest: number,
): number {
  const logBound = (t: number): number => cumulant(side * t) - side * t * x;
  let { at: high, value: least } = lowestPoint(logBound, strongest / 64, strongest);
  for (const factor of [2 ** 0.5, 2 ** 0.25, 2 ** 0.125, 2 ** 0.0625]) {
    for (const t of [high / factor, Math.min(strongest, high * factor)]) {
      const value = logBound(t);
      if (value < least) [high, least] = [t, value];
    }
  }
  const wanted = Math.max(least, -enough) + 2;
  if (!(logBound(0) > wanted)) return 0;
  let low = 0;
  for (let step = 0; step < 7; step++) {
    const middle = (low + high) / 2;
    if (logBound(middle) > wanted) low = middle;
    else high = middle;
  }
  return side * high;
}

/** The least value over (0, most] of a function that falls and then rises, to within a factor 2 in its argument. */
function lowestPoint(f: RealFunction, start: number, most: number): { at: number; value: number } {
  const valueAt = (t: number): number => {
    const value = f(t);
    return Number.isNaN(value) ? Infinity : value;
  };
  let at = start;
  let value = valueAt(at);
  for (let step = 0; value === Infinity && step < 200; step++) value = valueAt((at /= 4));
  for (let stride = 4; stride > 1.5; stride = Math.sqrt(stride)) {
    const before = at;
    for (const factor of [stride, 1 / stride]) {
      // After a step one way, the other way has been seen.
      if (at !== before) break;
      for (let step = 0; step < 60 && at * factor <= most; step++) {
        const next = valueAt(at * factor);
        if (!(next < value)) break;
        at *= factor;
        value = next;
      }
    }
  }
  return { at, value };
}
