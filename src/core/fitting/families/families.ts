import { BadInput, quoted } from "../../errors.js";
import { entryNamed } from "../../language/catalogue/catalogue.js";
import { BURR, WEIBULL } from "./burr.js";
import { NEGATIVE_BINOMIAL, POISSON } from "./counts.js";
import type { Family } from "./family.js";
import { GAMMA, INVERSE_GAMMA, LOG_GAMMA } from "./gamma.js";
import { INVERSE_GAUSSIAN } from "./inverse-gaussian.js";
import { LOG_LOGISTIC, LOGNORMAL, NORMAL } from "./location-scale.js";
import { GPD, PARETO } from "./pareto.js";
import { EXPONENTIAL, PARETO1, UNIFORM } from "./simple.js";

/** Of two families that give the same law, the earlier ranks first. */
export const FAMILIES: readonly Family[] = [
  EXPONENTIAL,
  GAMMA,
  LOGNORMAL,
  WEIBULL,
  PARETO,
  PARETO1,
  BURR,
  LOG_LOGISTIC,
  LOG_GAMMA,
  INVERSE_GAMMA,
  INVERSE_GAUSSIAN,
  GPD,
  NORMAL,
  UNIFORM,
  POISSON,
  NEGATIVE_BINOMIAL,
];

export function familyNamed(text: string): Family {
  const { name } = entryNamed(text);
  const family = FAMILIES.find((each) => each.name === (name === "LognormalMoments" ? "Lognormal" : name));
  if (family) return family;
  const names = FAMILIES.map((each) => each.name).join(", ");
  throw new BadInput(`family ${quoted(name)} cannot be fitted. Choose from ${names}.`);
}
