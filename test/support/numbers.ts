import { expect } from "vitest";

/** Holds a number to a relative tolerance. */
export function expectClose(actual, wanted, tolerance, label = "") {
  const message = `${label} got ${actual}, wanted ${wanted} within ${tolerance}`;
  expect(actual === wanted || Math.abs(actual - wanted) <= tolerance * Math.abs(wanted), message).toBe(true);
}

/** Uniforms in (0, 1) for property tests: Mulberry32, which owes nothing to the product's generator. */
export function seededUniforms(seed) {
  return () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let t = Math.imul(seed ^ (seed >>> 15), 1 | seed);
    t = (t + Math.imul(t ^ (t >>> 7), 61 | t)) ^ t;
    return (((t ^ (t >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  };
}
