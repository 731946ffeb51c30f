import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";
import { LOG_ROOT_TWO_PI } from "./gamma.js";

export function normalDensity(z: number): number {
  return Math.exp(-0.5 * z * z - LOG_ROOT_TWO_PI);
}

export function normalSurvival(z: number): number {
  return 0.5 * erfc(z * Math.SQRT1_2);
}

export function normalInverseSurvival(p: number): number {
  return Math.SQRT2 * erfcinv(2 * p);
}

/** Survival over density. It stays in range long after both have underflowed. */
export function millsRatio(z: number): number {
  if (z < 8) return normalSurvival(z) / normalDensity(z);
  let fraction = z;
  for (let k = 24; k >= 1; k--) fraction = z + k / fraction;
  return 1 / fraction;
}
