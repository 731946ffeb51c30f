import { expect, it } from "vitest";
import { ask } from "../../support/ask.js";
import { expectClose } from "../../support/numbers.js";

// Gao and Ren (2025). Rows are the levels and columns the copula's θ.
const LEVELS = [0.99, 0.995, 0.999];
const THETAS = [-0.5, 0, 0.5];
const WEIBULL = `Weibull(${1 / 6}, 1)`;
const PARETO = "Pareto1(1.1, 1)";

const model = (size, theta, method) => ask(`Total(Claims(3, ${size}, FGM(${theta})), 100)`, method);

it.each([
  [
    "1",
    WEIBULL,
    "asymptotic",
    "valueAtRisk",
    [
      [1.2009e6, 1.2003e6, 1.1997e6],
      [1.7744e6, 1.7736e6, 1.7728e6],
      [4.0251e6, 4.0235e6, 4.0219e6],
    ],
  ],
  [
    "1",
    WEIBULL,
    "asymptotic",
    "tailVar",
    [
      [2.6331e6, 2.6316e6, 2.63e6],
      [3.6103e6, 3.6084e6, 3.6065e6],
      [7.2235e6, 7.2205e6, 7.2174e6],
    ],
  ],
  [
    "7",
    PARETO,
    "asymptotic",
    "valueAtRisk",
    [
      [1.176e4, 1.1751e4, 1.1742e4],
      [2.2085e4, 2.2068e4, 2.2051e4],
      [9.5396e4, 9.5323e4, 9.5251e4],
    ],
  ],
  [
    "7",
    PARETO,
    "asymptotic",
    "tailVar",
    [
      [1.3267e5, 1.3256e5, 1.3246e5],
      [2.4624e5, 2.4605e5, 2.4585e5],
      [1.0527e6, 1.0519e6, 1.0511e6],
    ],
  ],
  [
    "10",
    PARETO,
    "evt",
    "tailVar",
    [
      [1.2936e5, 1.2926e5, 1.2916e5],
      [2.4294e5, 2.4275e5, 2.4257e5],
      [1.0494e6, 1.0486e6, 1.0478e6],
    ],
  ],
])("reproduces Table %s for %s: %s %s", (_, size, method, measure, rows) => {
  LEVELS.forEach((level, i) =>
    THETAS.forEach((theta, j) => {
      // The tables cut off after five digits, and Table 10 multiplies figures that were already cut.
      expectClose(
        model(size, theta, method)[measure](level).value,
        rows[i][j],
        1.5e-4,
        `${level}, ${theta}:`,
      );
    }),
  );
});

it("takes the value at risk for the extreme-value TCE of Weibull claims, as in Table 6", () => {
  expectClose(model(WEIBULL, 0.5, "evt").tailVar(0.995).value, 1.7728e6, 1e-4);
});

it("shows how far off the approximation can be", () => {
  const rounded = (size, method) => Math.round(model(size, 0.5, method).valueAtRisk(0.995).value);
  expect([rounded("Pareto1(2.1, 1)", "asymptotic"), rounded("Pareto1(2.1, 1)", "exact")]).toEqual([188, 780]);
  expect(rounded(PARETO, "exact")).toBe(24164);
});
