import { checkPositive } from "../checks.js";
import { BadInput, shown } from "../errors.js";
import { type Extent, heaviest, isHeavy, LIGHT, type Tail } from "../laws/tail.js";
import { compoundExtent } from "./aggregate.js";
import { type Arrivals, rateCurveOf } from "./arrivals.js";
import type { Claims } from "./claims.js";

/** The claims up to the horizon, discounted to time 0. */
export interface Total extends Extent {
  readonly kind: "total";
  readonly claims: Claims;
  readonly horizon: number;
}

/** Negative interest may grow a claim by up to e to this power. */
const MOST_GROWTH = 50;

export function total(claims: Claims, horizon: number): Total {
  checkPositive("Total: horizon", horizon);
  if (-claims.interest * horizon > MOST_GROWTH) {
    throw new BadInput(
      `Total: an interest of ${shown(claims.interest)} over a horizon of ${shown(horizon)} grows claims more ` +
        `than e^${MOST_GROWTH} times. Give interest as a fraction, such as -0.02.`,
    );
  }
  return { kind: "total", claims, horizon, ...totalExtent(claims, horizon) };
}

function totalExtent({ arrivals, size, copula }: Claims, horizon: number): Extent {
  const extent = compoundExtent({ min: 0, max: canArrive(arrivals, horizon) ? Infinity : 0 }, size);
  if (arrivals.process === "mixed") {
    // A heavy-tailed rate makes the count, and so the total, heavy-tailed.
    const withRate = (end: number, tail: Tail): Tail => (end ? heaviest([tail, arrivals.rate.tail]) : tail);
    return {
      ...extent,
      tail: withRate(extent.max, extent.tail),
      leftTail: withRate(extent.min, extent.leftTail),
    };
  }
  // A claim that is all common shock is large only after a long wait, which the horizon rules out.
  const longWaitsEnd = arrivals.process === "renewal" && arrivals.wait.max <= horizon;
  const capped = copula?.family === "MarshallOlkin" && copula.theta1 === 1 && !longWaitsEnd;
  return capped && isHeavy(extent.tail) ? { ...extent, tail: LIGHT } : extent;
}

function canArrive(arrivals: Arrivals, horizon: number): boolean {
  if (arrivals.process === "renewal") return arrivals.wait.min <= horizon;
  return arrivals.process === "mixed" || rateCurveOf(arrivals).cumulative(horizon) > 0;
}
