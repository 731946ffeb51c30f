import { NotApplicable } from "../../errors.js";
import { waitLevel } from "../../laws/level.js";
import { RateCurve } from "../../models/rate-curve.js";
import type { Total } from "../../models/total.js";
import { tidy } from "../../numerics/decimal.js";
import type { Solver } from "../solver.js";
import { baseCurve, earlyTimes, integrateOverTime, meanDiscount } from "./claim-times.js";
import { MixedRate } from "./mixed-rate.js";
import { RenewalMoments } from "./renewal/renewal-moments.js";
import { type Kernel, momentKernel } from "./renewal/wait-kernels.js";

/** Without a copula, Poisson arrivals of any kind make a compound of independent discounted claims. */
export function isCompound({ claims }: Total): boolean {
  return !claims.copula && claims.arrivals.process !== "renewal";
}

export function totalMean(total: Total, solver: Solver): number {
  if (total.min === total.max) return 0;
  const mean = solver.mean(total.claims.size);
  const { arrivals, copula } = total.claims;
  if (arrivals.process === "renewal") return renewalMoments(total, [1, mean], solver).rawMoments()[1];
  if (!copula) return expectedCount(total, solver) * mean * meanDiscount(total, 1);
  const kernel = momentKernel(total.claims, 1, mean, solver);
  if (arrivals.process !== "mixed") return dependentMean(total, baseCurve(total), kernel);
  const rates = new MixedRate(solver.law(arrivals.rate), total.horizon);
  return rates.expect((rate) => dependentMean(total, RateCurve.constant(rate), kernel), 1);
}

/**
 * With Φ(t) = E[X; V <= 1 - exp(-m(t))], the first claim brings dΦ and the later ones Φ dm. Discounted, and by
 * parts, that is ∫ (λ(t) + δ) e^(-δt) Φ(t) dt + e^(-δT) Φ(T). For δ = 0 it is Gao and Ren's (2025) equation (3).
 */
function dependentMean(total: Total, curve: RateCurve, kernel: Kernel): number {
  const { interest } = total.claims;
  const discounted = (time: number): number => {
    const wait = waitLevel(curve.cumulative(time));
    return wait.below && Math.exp(-interest * time) * kernel(wait);
  };
  const integrand = (time: number): number => (curve.rate(time) + interest) * discounted(time);
  return integrateOverTime(total, integrand, earlyTimes(curve)) + discounted(total.horizon);
}

export function totalVariance(total: Total, solver: Solver): number {
  if (total.min === total.max) return 0;
  const { arrivals, size, interest } = total.claims;
  if (arrivals.process === "renewal" && arrivals.wait.min === arrivals.wait.max) {
    // The claims come at fixed times, so their variances make a geometric series.
    const [count, step] = [
      Math.floor(tidy(total.horizon / arrivals.wait.min)),
      -2 * interest * arrivals.wait.min,
    ];
    return solver.variance(size) * (step === 0 ? count : -Math.expm1(count * step) / Math.expm1(-step));
  }
  const mean = solver.mean(size);
  const square = solver.variance(size) + mean ** 2;
  if (!isCompound(total)) {
    const moments = renewalMoments(total, [1, mean, square], solver);
    const variance = moments.variance();
    if (arrivals.process !== "renewal" || !(variance < 1e-9 * moments.rawMoments()[1] ** 2)) return variance;
    throw new NotApplicable(
      'This total hardly varies, so rounding hides its variance. Use the method "simulation".',
    );
  }
  const ofRate = arrivals.process === "mixed" ? solver.variance(arrivals.rate) * total.horizon ** 2 : 0;
  return (
    expectedCount(total, solver) * square * meanDiscount(total, 2) +
    ofRate * (mean * meanDiscount(total, 1)) ** 2
  );
}

/** `sizeMoments` holds E[X^k] from k = 0. */
export function renewalMoments(total: Total, sizeMoments: readonly number[], solver: Solver): RenewalMoments {
  return solver.keep(
    total,
    `renewal ${sizeMoments.length}`,
    () => new RenewalMoments(total, sizeMoments, solver),
  );
}

function expectedCount(total: Total, solver: Solver): number {
  const { arrivals } = total.claims;
  return (
    baseCurve(total).cumulative(total.horizon) *
    (arrivals.process === "mixed" ? solver.mean(arrivals.rate) : 1)
  );
}
