// Logarithms of tail probabilities. Where the probability underflows, the leading terms of its expansion take over.
import { deviance, LOG_ROOT_TWO_PI, stirlingError } from "../numerics/gamma.js";
import { lowerGamma, upperGamma } from "../numerics/incomplete-gamma.js";
import { millsRatio, normalSurvival } from "../numerics/normal.js";

export const UNDERFLOW = 1e-300;

export function logNormalDensity(z: number): number {
  return -0.5 * z * z - LOG_ROOT_TWO_PI;
}

export function logNormalSurvival(z: number): number {
  if (z < 0) return Math.log1p(-normalSurvival(-z));
  return z < 30 ? Math.log(normalSurvival(z)) : logNormalDensity(z) + Math.log(millsRatio(z));
}

/** ln(mean^x e^-mean / Γ(x + 1)). */
export function logPoissonTerm(x: number, mean: number): number {
  return x === 0 ? -mean : -stirlingError(x) - deviance(x, mean) - LOG_ROOT_TWO_PI - 0.5 * Math.log(x);
}

export function logUpperGamma(a: number, x: number): number {
  const upper = upperGamma(a, x);
  if (upper > UNDERFLOW) return upper > 0.9999 ? Math.log1p(-lowerGamma(a, x)) : Math.log(upper);
  return logPoissonTerm(a, x) + Math.log(a / (x + 1 - a + (a - 1) / (x + 3 - a)));
}

export function logLowerGamma(a: number, x: number): number {
  const lower = lowerGamma(a, x);
  if (lower > UNDERFLOW) return lower > 0.9999 ? Math.log1p(-upperGamma(a, x)) : Math.log(lower);
  return logPoissonTerm(a, x) - Math.log1p(-x / (a + 1));
}

/** ln(1 + e^z). */
export function softPlus(z: number): number {
  return z > 0 ? z + Math.log1p(Math.exp(-z)) : Math.log1p(Math.exp(z));
}
