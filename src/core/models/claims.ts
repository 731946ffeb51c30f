import { checkFinite } from "../checks.js";
import type { Arrivals } from "./arrivals.js";
import { type Copula, isIndependence } from "./copula.js";
import type { Loss } from "./loss.js";

/** A stream of claims over time. */
export interface Claims {
  readonly kind: "claims";
  readonly arrivals: Arrivals;
  /** The cost of one arrival: a `Compound` where an accident brings several claims. */
  readonly size: Loss;
  /** Absent where claims are independent of their waits. */
  readonly copula?: Copula;
  /** The force of interest. */
  readonly interest: number;
}

export function claims(arrivals: Arrivals, size: Loss, copula?: Copula, interest = 0): Claims {
  checkFinite("Claims: interest", interest);
  const regular = arrivals.process === "renewal" && arrivals.wait.min === arrivals.wait.max;
  const tied = copula && !isIndependence(copula) && size.min < size.max && !regular;
  return { kind: "claims", arrivals, size, copula: tied ? copula : undefined, interest };
}
