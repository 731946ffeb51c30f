// At the ends of the doubles, a law must still give probabilities: never NaN, and never out of order.
import { expect, it } from "vitest";
import { lawOf } from "../../support/claims.js";
import { readValues } from "../../support/values.js";

const MODELS = Object.keys(readValues(new URL("values.json", import.meta.url)));
const AMOUNTS = [-Infinity, -1e308, -1, 0, 5e-324, 1e-308, 1e-30, 1, 1e30, 1e155, 1e308, Infinity];
const LEVELS = [0, 1e-300, 1e-17, 0.5, 1 - 1e-16, 1];

it.each(MODELS)("%s is a law everywhere", (model) => {
  const law = lawOf(model);
  AMOUNTS.forEach((x, i) => {
    expect(Math.abs(law.survival(x) + law.cdf(x) - 1), `probabilities at ${x}`).toBeLessThan(1e-12);
    expect(law.survival(x), `survival at ${x}`).toBeLessThanOrEqual(i > 0 ? law.survival(AMOUNTS[i - 1]) : 1);
    expect(law.density(x), `density at ${x}`).toBeGreaterThanOrEqual(0);
    if (x > -Infinity) expect(law.stopLoss(x), `stop-loss at ${x}`).toBeGreaterThanOrEqual(0);
  });
  LEVELS.slice(1).forEach((level, i) => {
    expect(law.quantile(level), `quantile ${level}`).toBeGreaterThanOrEqual(law.quantile(LEVELS[i]));
    expect(law.inverseSurvival(level), `inverse ${level}`).toBeLessThanOrEqual(
      law.inverseSurvival(LEVELS[i]),
    );
  });
});
