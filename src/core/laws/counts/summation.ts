import { integrateOutward } from "../../numerics/quadrature.js";
import type { RealFunction } from "../../numerics/roots.js";
import type { Law } from "../law.js";

/** Up to this many terms are added one by one. Past the first so many, a wide count's terms change slowly. */
const MOST_TERMS = 1000;

/** The sum of a non-negative `term`, which carries the count's probability, over the whole numbers in a range. */
export function sumAlong(count: Law, term: RealFunction, first: number, last: number): number {
  if (first > last) return 0;
  const centre = Math.min(last, Math.max(first, Math.round(count.mean)));
  if (count.isDiscrete || last - first < 2 * MOST_TERMS) {
    return walk(term, centre, last, 1) + walk(term, centre - 1, first, -1);
  }
  const start = Math.max(first, MOST_TERMS);
  let sum = 0;
  for (let n = first; n < start; n++) sum += term(n);
  // Euler and Maclaurin's midpoint formula: the integral, less a 24th of the change in slope.
  const slopeAfter = (n: number): number => (n < Infinity ? term(n + 1) - term(n) : 0);
  const middle = Math.max(centre, start);
  const width = Math.min(middle, Math.sqrt(count.variance) / 40);
  const tolerance = 10 * count.precision;
  sum += integrateOutward(term, middle, last + 0.5, width, tolerance);
  sum += integrateOutward((x) => term(-x), -middle, 0.5 - start, width, tolerance);
  return sum - (slopeAfter(last) - slopeAfter(start - 1)) / 24;
}

/** Away from the bulk, until the terms no longer count. */
function walk(term: RealFunction, from: number, to: number, step: 1 | -1): number {
  let sum = 0;
  for (let n = from, latest = 1; step * n <= step * to && latest > 1e-18 * sum; n += step) {
    latest = term(n);
    sum += latest;
  }
  return sum;
}
