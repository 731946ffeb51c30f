// Moments of fractional and negative order, as discounting needs them, against quadrature of the quantiles.
import { expect, it } from "vitest";
import { lawOf } from "../../support/claims.js";
import { expectClose } from "../../support/numbers.js";

/** By the trapezoid rule in the log odds of the level, which converges geometrically. */
function powerMean(law, order) {
  let sum = 0;
  for (let t = -150; t <= 150; t += 0.5) {
    const [above, below] = [1 / (1 + Math.exp(t)), 1 / (1 + Math.exp(-t))];
    sum += 0.5 * above * below * law.inverse(above, below) ** order;
  }
  return sum;
}

it.each([
  "Exponential(1e6)",
  "Gamma(3, 1e-3)",
  "Lognormal(-0.07, 0.2)",
  "Weibull(0.8, 50)",
  "Pareto(3, 1000)",
  "Pareto1(3, 10)",
  "GPD(0.2, 10, 5)",
  "GPD(-0.4, 10)",
  "GPD(0, 10)",
  "Burr(1.5, 2, 1000)",
  "LogGamma(4, 3.5)",
  "InverseGamma(3, 1000)",
  "InverseGaussian(1000, 500)",
  "Uniform(0.9, 1.1)",
  "Scaled(Gamma(2, 1), 3, 1)",
  "Above(Lognormal(0, 1), 5)",
])("%s has its moments of orders -0.4, 0.5 and 1.7", (model) => {
  const law = lawOf(model);
  for (const order of [-0.4, 0.5, 1.7])
    expectClose(law.moment(order), powerMean(law, order), 1e-9, `order ${order}`);
});

it.each(["Pareto(1.5, 1)", "Pareto1(1.5, 1)", "Burr(0.5, 3, 1)", "LogGamma(2, 1.5)", "InverseGamma(1.5, 1)"])(
  "%s has no moment at its tail index",
  (model) => expect([lawOf(model).moment(1.5), lawOf(model).variance]).toEqual([Infinity, Infinity]),
);
