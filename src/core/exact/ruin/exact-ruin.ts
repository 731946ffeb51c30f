import type { Estimate } from "../../estimate.js";
import { type Attempt, LOOSE_TOLERANCE, refine, TOLERANCE } from "../refine.js";
import type { Solver } from "../solver.js";
import { solverFor } from "../solvers.js";
import type { Business } from "./business.js";
import { searchCapital } from "./capital.js";
import { curveOf } from "./curves.js";

/** Smaller probabilities are lost to underflow on the way. */
const SMALLEST = 1e-280;

export function exactRuinProbability(business: Business, surplus: number): Estimate {
  const { claims } = business;
  const first = curveOf(business, solverFor(claims, 0)).probability(surplus);
  if (first.value + (first.doubt ?? 0) < SMALLEST) {
    return { value: 0, error: SMALLEST, note: `Ruin is possible, but its probability is under ${SMALLEST}.` };
  }
  return settle(business, (solver) =>
    solver.resolution === 0 ? first : curveOf(business, solver).probability(surplus),
  );
}

export function exactRuinCapital(business: Business, probability: number): Estimate {
  const { claims } = business;
  let guess = 0;
  return settle(business, (solver) => {
    const curve = curveOf(business, solver);
    if (curve.capital) return curve.capital(probability);
    const claim = solver.law(claims.size);
    const found = searchCapital(curve, probability, guess || claim.inverseSurvival(claim.survival(0) / 100));
    guess = found.value;
    return found;
  });
}

function settle({ claims, horizon }: Business, attempt: (solver: Solver) => Attempt): Estimate {
  const isClassical = horizon === Infinity && claims.arrivals.process !== "renewal" && claims.size.min >= 0;
  if (isClassical) return refine(claims, attempt, TOLERANCE);
  const claim = solverFor(claims, 0).law(claims.size);
  const isRough = claim.atoms.massAbove(0) > 0 || claim.kinks.some((kink) => kink > 0);
  return refine(claims, isRough ? warily(attempt) : attempt, LOOSE_TOLERANCE);
}

/**
 * An atom or a kink between grid points leaves an error that falls erratically, as the square of the step. Two
 * grids then often agree by chance, so the earlier changes count at that rate, and a third grid is always tried.
 */
function warily(attempt: (solver: Solver) => Attempt): (solver: Solver) => Attempt {
  let [previous, earlier] = [NaN, 0];
  return (solver) => {
    const { value, doubt = 0 } = attempt(solver);
    const change = Math.abs(value - previous) || 0;
    const unseen = solver.resolution === 1 && change > 0 ? 2 * LOOSE_TOLERANCE * Math.abs(value) : earlier;
    [previous, earlier] = [value, Math.max(change, earlier) / 4];
    return { value, doubt: doubt + unseen };
  };
}
