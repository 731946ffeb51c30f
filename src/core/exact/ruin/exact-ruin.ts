import { NotApplicable } from "../../errors.js";
import type { Estimate } from "../../estimate.js";
import { refine, TOLERANCE } from "../refine.js";
import type { Solver } from "../solver.js";
import type { Business, RuinCurve } from "./business.js";
import { LadderCurve } from "./ladder.js";
import { poissonLadder } from "./poisson-ladder.js";

export function exactRuinProbability(business: Business, surplus: number): Estimate {
  return refine(business.claims, (solver) => curveOf(business, solver).probability(surplus), TOLERANCE);
}

export function exactRuinCapital(business: Business, probability: number): Estimate {
  return refine(business.claims, (solver) => curveOf(business, solver).capital(probability), TOLERANCE);
}

function curveOf({ claims, premium, horizon }: Business, solver: Solver): Required<RuinCurve> {
  const { arrivals, size } = claims;
  if (
    arrivals.process !== "poisson" ||
    horizon < Infinity ||
    size.min < 0 ||
    claims.copula ||
    claims.interest
  ) {
    throw new NotApplicable("There is no exact method for ruin in this model.");
  }
  return solver.keep(
    claims,
    `ruin ${premium}`,
    () => new LadderCurve(poissonLadder(size, premium / arrivals.rate, solver), solver),
  );
}
