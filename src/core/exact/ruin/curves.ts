import { NotApplicable } from "../../errors.js";
import { Exponential } from "../../laws/sizes/exponential.js";
import type { Loss } from "../../models/loss.js";
import { total } from "../../models/total.js";
import { answerFrom } from "../answer.js";
import { TooFine } from "../refine.js";
import type { Solver } from "../solver.js";
import { solverFor } from "../solvers.js";
import type { Business, RuinCurve } from "./business.js";
import { Deficit } from "./horizon/deficit.js";
import { SealCurve } from "./horizon/seal.js";
import { LadderCurve } from "./ladder.js";
import { mixedCurve } from "./mixed-curve.js";
import { poissonLadder } from "./poisson-ladder.js";
import { renewalLadder } from "./renewal/renewal-ladder.js";

/** The aggregate engine has settled long before this, and each further step doubles its time. */
const FINEST_AGGREGATE = 5;
/** The most that treating negative claims as 0 may change a result by. */
const MOST_NEGLECTED = 2e-4;
const MOST_RATES_BY_HORIZON = 32;
const UNIT_WAIT = new Exponential(1);

/** Picks the exact method for this business, or throws `NotApplicable`. */
export function curveOf(business: Business, solver: Solver): RuinCurve {
  const { claims, premium, horizon } = business;
  return solver.keep(claims, `ruin ${premium} ${horizon}`, () => {
    if (premium === 0 && horizon < Infinity && claims.size.min >= 0) return withoutPremium(business, solver);
    if (claims.interest !== 0) throw noExactMethod("with interest");
    if (claims.copula) throw noExactMethod("with a copula");
    return horizon < Infinity ? byHorizon(business, solver) : forEver(business, solver);
  });
}

/** The surplus only falls, so it is lowest at the horizon. */
function withoutPremium({ claims, horizon }: Business, solver: Solver): RuinCurve {
  const law = solver.law(total(claims, horizon));
  return {
    probability: (amount) => answerFrom(law, { measure: "tailProb", amount }),
    capital: (probability) => ({ value: law.inverseSurvival(probability) }),
  };
}

function forEver({ claims, premium }: Business, solver: Solver): RuinCurve {
  const { arrivals, size } = claims;
  if (solver.resolution > FINEST_AGGREGATE) throw new TooFine();
  if (arrivals.process === "intensity") throw noExactMethod("for ever at a varying rate");
  if (arrivals.process === "renewal")
    return new LadderCurve(renewalLadder(size, arrivals.wait, premium, solver), solver);
  const curveAt = (rate: number): RuinCurve =>
    solver.keep(size, `ruin ${premium / rate}`, () => {
      const ladder =
        size.min < 0
          ? renewalLadder(size, UNIT_WAIT, premium / rate, solver)
          : poissonLadder(size, premium / rate, solver);
      return new LadderCurve(ladder, solver);
    });
  if (arrivals.process === "poisson") return curveAt(arrivals.rate);
  if (size.min < 0) throw noExactMethod("with a mixed rate and claims that can be negative");
  const { mean } = solver.law(size);
  return mixedCurve(solver.law(arrivals.rate), { curveAt, critical: premium / mean, scale: mean });
}

function byHorizon({ claims, premium, horizon }: Business, solver: Solver): RuinCurve {
  const { arrivals, size } = claims;
  const curveAt = (rate: number): RuinCurve => {
    // A numerical law of the claim needs far fewer steps than the inversion.
    const claim = solverFor(claims, Math.ceil(solver.resolution / 3)).law(size);
    const neglected = rate * horizon * negativeShare(size, solver);
    if (neglected > MOST_NEGLECTED || premium === 0)
      throw noExactMethod("by a horizon with claims that can be negative");
    const curve = new SealCurve(new Deficit(claim, rate, premium, solver), horizon);
    return {
      probability(surplus) {
        const { value, doubt = 0 } = curve.probability(surplus);
        return { value, doubt: doubt + neglected * value };
      },
    };
  };
  if (arrivals.process === "poisson") return curveAt(arrivals.rate);
  const rates = arrivals.process === "mixed" && solver.law(arrivals.rate);
  if (!rates || !rates.isDiscrete || rates.atoms.length > MOST_RATES_BY_HORIZON) {
    throw noExactMethod("by a horizon with these arrivals");
  }
  return mixedCurve(rates, { curveAt, critical: Infinity, scale: Infinity });
}

function negativeShare(size: Loss, solver: Solver): number {
  return size.min < 0 ? solver.law(size).probabilityBelow(0) : 0;
}

function noExactMethod(circumstance: string): NotApplicable {
  return new NotApplicable(`There is no exact method for ruin ${circumstance}. Use the method "auto".`);
}
