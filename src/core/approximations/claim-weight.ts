import type { Solver } from "../exact/solver.js";
import { baseCurve, integrateOverTime } from "../exact/total/claim-times.js";
import { MixedRate } from "../exact/total/mixed-rate.js";
import { remembered } from "../exact/total/renewal/renewal-moments.js";
import { waitLevel } from "../laws/level.js";
import type { Copula } from "../models/copula.js";
import { dependenceOf } from "../models/dependence.js";
import type { Total } from "../models/total.js";
import type { RealFunction } from "../numerics/roots.js";

/** The start of the process shows in the weight until this many claims are due. */
const EARLY_CLAIMS = [1e-9, 1e-6, 1e-3, 0.1, 1, 4, 16, 64];

/**
 * ∫ weight(t) f(t) dt for Poisson arrivals of any kind, with weight(t) = λ(t) (g(v) (1 - v) + ∫ g up to v) at
 * v = 1 - exp(-m(t)). The first term is for the first claim, and the second for those that follow another.
 */
export function integrateWithWeight(total: Total, tie: Copula, f: RealFunction, solver: Solver): number {
  const { weight, edges } = solver.keep(total, "weight", () => weightOf(total, tie, solver));
  return integrateOverTime(total, (time) => weight(time) * f(time), edges);
}

function weightOf(total: Total, tie: Copula, solver: Solver): { weight: RealFunction; edges: number[] } {
  const { tailFactor, tailShare } = dependenceOf(tie);
  const perClaim = (expected: number): number => {
    const wait = waitLevel(expected);
    return expected && tailFactor(wait) * wait.above + tailShare(wait);
  };
  const { arrivals } = total.claims;
  if (arrivals.process !== "mixed") {
    const curve = baseCurve(total);
    return {
      weight: (time) => curve.rate(time) * perClaim(curve.cumulative(time)),
      edges: EARLY_CLAIMS.map((expected) => curve.timeAt(expected)),
    };
  }
  const rate = solver.law(arrivals.rate);
  const mixed = new MixedRate(rate, total.horizon);
  return {
    weight: remembered((time) => mixed.expect((x) => x * perClaim(x * time), 1)),
    edges: EARLY_CLAIMS.map((expected) => expected / rate.mean),
  };
}
