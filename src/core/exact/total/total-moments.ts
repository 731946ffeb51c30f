import type { Total } from "../../models/total.js";
import type { Solver } from "../solver.js";
import { baseCurve, meanDiscount } from "./claim-times.js";
import { RenewalMoments } from "./renewal/renewal-moments.js";

/** Without a copula, Poisson arrivals of any kind make a compound of independent discounted claims. */
export function isCompound({ claims }: Total): boolean {
  return !claims.copula && claims.arrivals.process !== "renewal";
}

export function totalMean(total: Total, solver: Solver): number {
  if (total.min === total.max) return 0;
  const mean = solver.mean(total.claims.size);
  if (!isCompound(total)) return renewalMoments(total, [1, mean], solver).rawMoments()[1];
  return expectedCount(total, solver) * mean * meanDiscount(total, 1);
}

export function totalVariance(total: Total, solver: Solver): number {
  if (total.min === total.max) return 0;
  const { arrivals, size } = total.claims;
  const mean = solver.mean(size);
  const square = solver.variance(size) + mean ** 2;
  if (!isCompound(total)) return renewalMoments(total, [1, mean, square], solver).variance();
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
