import { DistortedLaw } from "../../laws/derived/distorted-law.js";
import type { Law } from "../../laws/law.js";
import { type Level, levelOfLog, minusLog } from "../../laws/level.js";
import type { Copula } from "../../models/copula.js";
import { amhGivenWaitBetween, dependenceOf } from "../../models/dependence.js";

/** The law of a claim whose wait is at this level. The copula must have a density, so not Marshall-Olkin. */
export function claimGivenWait(tie: Copula, size: Law, wait: Level): Law {
  const { givenWait, claimLevel } = dependenceOf(tie);
  return new DistortedLaw(size, {
    apply: (claim) => givenWait(claim, wait),
    undo: (level) => claimLevel(level, wait),
  });
}

/** The law of a claim under AMH whose wait lies between two levels. */
export function claimGivenWaitBetween(theta: number, size: Law, from: Level, to: Level): Law {
  return new DistortedLaw(size, { apply: (claim) => amhGivenWaitBetween(theta, claim, from, to) });
}

/** The law of a claim whose wait is at this level or under it. */
export function claimGivenWaitUpTo(tie: Copula, size: Law, wait: Level): Law {
  const { givenWaitUpTo } = dependenceOf(tie);
  return new DistortedLaw(size, {
    apply: (claim) => givenWaitUpTo(claim, wait),
    bend: tie.family === "MarshallOlkin" ? levelOfLog((tie.theta2 / tie.theta1) * minusLog(wait)) : undefined,
  });
}
