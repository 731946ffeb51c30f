import { worstVarOfDifferent, worstVarOfEqual } from "../bounds/worst-var.js";
import { checkLevel, checkWhole } from "../checks.js";
import { NoAnswer, shown } from "../errors.js";
import type { Estimate } from "../estimate.js";
import type { Law } from "../laws/law.js";
import type { Loss } from "../models/loss.js";
import { complement } from "../numerics/decimal.js";
import { measure } from "./loss.js";
import { settledLaw } from "./worst-laws.js";
import { settled } from "./worst.js";

/** Different risks in one worst VaR. */
export const MOST_RISKS = 500;

/** Expected shortfall is largest where the risks move together, and it then adds up. */
export function worstEsOfSum(risks: readonly Loss[], level: number): Estimate {
  checkLevel("level", level);
  const heavy = risks.findIndex(({ tail }) => tail.index <= 1);
  if (heavy >= 0) {
    throw new NoAnswer(
      `The worst ES is infinite: model ${heavy + 1} has a tail index of ${shown(risks[heavy].tail.index)}, ` +
        "and it must be above 1. Cap it with Layer, or use WORSTVAR.SUM.",
    );
  }
  const parts = risks.map((risk) => measure(risk, { measure: "tailVar", level }));
  return {
    value: parts.reduce((sum, { value }) => sum + value, 0),
    error: parts.reduce((sum, { error = 0 }) => sum + error, 0),
  };
}

export function worstVarOfSum(risks: readonly Loss[], level: number): Estimate {
  checkLevel("level", level);
  const tail = complement(level);
  const random = risks.filter(({ min, max }) => min < max);
  const fixed = risks.reduce((sum, { min, max }) => sum + (min < max ? 0 : min), 0);
  if (random.length === 0) return { value: fixed, error: 0 };
  const areEqual = random.every((risk) => risk === random[0]);
  if (!areEqual) checkWhole("The number of models", random.length, 1, MOST_RISKS);
  const lawOf = (risk: Loss): Law => settledLaw(risk, tail / random.length);
  const worst = areEqual
    ? worstVarOfEqual(lawOf(random[0]), random.length, tail)
    : worstVarOfDifferent(random.map(lawOf), tail);
  return settled({
    ...worst,
    value: worst.value + fixed,
    lower: worst.lower + fixed,
    upper: worst.upper + fixed,
  });
}
