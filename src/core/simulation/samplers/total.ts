import { MOST_CLAIMS } from "../../laws/counts/count.js";
import { Poisson } from "../../laws/counts/poisson.js";
import { compound } from "../../models/aggregate.js";
import { rateCurveOf } from "../../models/arrivals.js";
import type { Loss } from "../../models/loss.js";
import type { Total } from "../../models/total.js";
import { inverterOf } from "./inverter-of.js";
import { samplerOf } from "./sampler-of.js";
import { type Sampler, samplerFrom } from "./sampler.js";
import { ClaimStream, fgmLevel, unitWaits } from "./stream.js";

/** Without interest, a known rate matters only through the expected number of claims. */
function expectedClaims({ claims: { arrivals, interest }, horizon }: Total): number | undefined {
  if (interest !== 0 || (arrivals.process !== "poisson" && arrivals.process !== "intensity"))
    return undefined;
  const expected = rateCurveOf(arrivals).cumulative(horizon);
  return expected <= MOST_CLAIMS ? expected : undefined;
}

/** The same law as a plain compound, where the times of the claims do not matter. */
export function asCompound(total: Total): Loss | undefined {
  const expected = total.claims.copula ? undefined : expectedClaims(total);
  return expected === undefined ? undefined : compound(Poisson.of(expected), total.claims.size);
}

export function totalSampler(total: Total): Sampler {
  const plain = asCompound(total);
  if (plain) return samplerOf(plain);
  const { copula, size } = total.claims;
  const expected = expectedClaims(total);
  if (copula?.family === "FGM" && expected !== undefined) return fgmSampler(size, copula.theta, expected);
  const stream = new ClaimStream(total.claims, total.horizon);
  return samplerFrom(stream.cost, (random) => {
    let sum = 0;
    for (stream.start(random); stream.next();) sum += stream.amount;
    return sum;
  });
}

/** Gao and Ren's (2025) model, in one tight loop. */
function fgmSampler(size: Loss, theta: number, expected: number): Sampler {
  const [waits, sizes] = [unitWaits(), inverterOf(size)];
  return samplerFrom(5 * (1 + expected), (random) => {
    let sum = 0;
    for (let clock = 0; ;) {
      const waitAbove = random.uniform();
      clock += waits.at(waitAbove);
      if (clock > expected) return sum;
      sum += sizes.at(fgmLevel(theta, random.uniform(), waitAbove));
    }
  });
}
