import type { Arrivals } from "./arrivals.js";
import type { Claims } from "./claims.js";
import type { Copula } from "./copula.js";
import type { Loss } from "./loss.js";

/** Anything that model text can describe. */
export type Model = Loss | Arrivals | Copula | Claims;

export function isLoss(model: Model): model is Loss {
  return model.kind !== "arrivals" && model.kind !== "copula" && model.kind !== "claims";
}
