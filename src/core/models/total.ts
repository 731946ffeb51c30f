import { checkPositive } from "../checks.js";
import { type Extent, heaviest } from "../laws/tail.js";
import { compoundExtent } from "./aggregate.js";
import type { Claims } from "./claims.js";

/** The claims up to the horizon, discounted to time 0. */
export interface Total extends Extent {
  readonly kind: "total";
  readonly claims: Claims;
  readonly horizon: number;
}

export function total(claims: Claims, horizon: number): Total {
  checkPositive("Total: horizon", horizon);
  const { arrivals, size } = claims;
  const extent = compoundExtent({ min: 0, max: Infinity }, size);
  // A heavy-tailed rate makes the count, and so the total, heavy-tailed.
  const ofRate = arrivals.process === "mixed" ? [arrivals.rate.tail] : [];
  const tail = size.max > 0 ? heaviest([extent.tail, ...ofRate]) : extent.tail;
  return { kind: "total", claims, horizon, ...extent, tail };
}
