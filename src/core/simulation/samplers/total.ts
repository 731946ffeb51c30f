import { MOST_CLAIMS } from "../../laws/counts/count.js";
import { Poisson } from "../../laws/counts/poisson.js";
import { compound } from "../../models/aggregate.js";
import { rateCurveOf } from "../../models/arrivals.js";
import type { Loss } from "../../models/loss.js";
import type { Total } from "../../models/total.js";
import { samplerOf } from "./sampler-of.js";
import { type Sampler, samplerFrom } from "./sampler.js";
import { ClaimStream } from "./stream.js";

/** The same law as a plain compound, where the times of the claims do not matter. */
export function asCompound({
  claims: { arrivals, size, copula, interest },
  horizon,
}: Total): Loss | undefined {
  if (copula || interest !== 0 || (arrivals.process !== "poisson" && arrivals.process !== "intensity"))
    return undefined;
  const expected = rateCurveOf(arrivals).cumulative(horizon);
  return expected <= MOST_CLAIMS ? compound(Poisson.of(expected), size) : undefined;
}

export function totalSampler(total: Total): Sampler {
  const plain = asCompound(total);
  if (plain) return samplerOf(plain);
  const stream = new ClaimStream(total.claims, total.horizon);
  return samplerFrom(stream.cost, (random) => stream.total(random));
}
