import { describe, expect, it } from "vitest";
import { fitLoss, rankFits } from "../../../src/core/fitting/ranking.js";
import { integrate } from "../../../src/core/numerics/quadrature.js";
import { lawOf, madeUpClaims } from "../../support/claims.js";
import { expectClose } from "../../support/numbers.js";

const rowOf = (data, family) => rankFits(data).fits.find((fit) => fit.family === family);

describe("the ranking", () => {
  it.each([
    "Lognormal(7, 1.5)",
    "Weibull(0.5, 100)",
    "Pareto1(1.5, 10)",
    "Uniform(2, 9)",
    "Normal(0, 3)",
    "Poisson(4)",
    "NegBin(6, 30)",
  ])("puts the true family of %s first", (model) =>
    expect(fitLoss({ values: madeUpClaims(model, 1500, 2) }).split("(")[0]).toBe(model.split("(")[0]),
  );

  it("lists every family, the ranked ones by AIC, and counts what it left out", () => {
    const values = madeUpClaims("Pareto(2, 1000)", 300);
    const { fits, used, leftOut } = rankFits({ values, truncation: 100 });
    expect([used, leftOut]).toEqual([
      values.filter((x) => x >= 100).length,
      values.filter((x) => x < 100).length,
    ]);
    expect(fits).toHaveLength(14);
    const ranked = fits.filter((fit) => fit.ranked);
    expect(fits.slice(0, ranked.length)).toEqual(ranked);
    ranked.slice(1).forEach((fit, i) => expect(fit.aic).toBeGreaterThan(ranked[i].aic - 1e-6));
    for (const fit of fits.slice(ranked.length)) expect(fit.note).toMatch(/Not ranked|no best fit/);
    const pareto1 = fits.find((fit) => fit.family === "Pareto1");
    expectClose(pareto1.aic, 2 - 2 * pareto1.logLikelihood, 1e-15);
  });

  it("has the same order in any currency unit, even for LogGamma claims in whole amounts", () => {
    const values = madeUpClaims("LogGamma(15, 2.5)", 300).map(Math.round);
    const order = (unit) =>
      rankFits({ values: values.map((x) => x * unit) }).fits.flatMap((fit) =>
        fit.ranked ? [fit.family] : [],
      );
    expect(order(1e-3)).toEqual(order(1));
    expect(order(1e6)).toEqual(order(1));
  });

  it("never ranks counts with amounts", () => {
    const ranked = (values) => rankFits({ values }).fits.flatMap((fit) => (fit.ranked ? [fit.family] : []));
    expect(ranked(madeUpClaims("NegBin(6, 30)", 200))).toEqual(["NegBin", "Poisson"]);
    expect(ranked(madeUpClaims("Gamma(2, 500)", 2000).map(Math.ceil))).not.toContain("NegBin");
  });

  it("does not let a small heavy-tailed sample pass for a bounded one", () => {
    let heldBack = 0;
    for (let seed = 1; seed <= 25; seed++) {
      const { fits } = rankFits({ values: madeUpClaims("Lognormal(5, 0.5)", 8, seed) });
      expect(fits[0].family).not.toBe("Uniform");
      if (fits.some((fit) => fit.note.includes("too little evidence"))) heldBack++;
    }
    expect(heldBack).toBeGreaterThan(0);
  });

  it("does not fall back on a normal law because of one recovery", () => {
    const values = [...madeUpClaims("Lognormal(7, 1.5)", 300), -50];
    expect(() => fitLoss({ values })).toThrow("data holds -50, which rules out most families");
  });

  it("needs three different values to choose", () => {
    expect(() => fitLoss({ values: [5, 5, 5, 5] })).toThrow("at least 3 different");
  });
});

describe("goodness of fit", () => {
  it("matches the textbook sums on complete data", () => {
    const values = madeUpClaims("Weibull(0.8, 100)", 200).sort((a, b) => a - b);
    const { model, ks, andersonDarling } = rowOf({ values }, "Lognormal");
    const u = values.map((x) => lawOf(model).cdf(x));
    expectClose(ks, Math.max(...u.map((p, i) => Math.max(p - i / 200, (i + 1) / 200 - p))), 1e-9);
    const sum = u.reduce((total, p, i) => total + (2 * i + 1) * (Math.log(p) + Math.log(1 - u[199 - i])), 0);
    expectClose(andersonDarling, -200 - sum / 200, 1e-9);
  });

  it("integrates against the Kaplan-Meier estimate up to the largest censored value", () => {
    const data = { values: [1, 2, 3, 4, 6], censored: [0, 1, 0, 0, 1] };
    const { model, andersonDarling } = rowOf(data, "Exponential");
    const estimate = (x) => (x < 1 ? 0 : x < 3 ? 1 / 5 : x < 4 ? 7 / 15 : 11 / 15);
    const law = lawOf(model);
    const f = (x) => ((estimate(x) - law.cdf(x)) ** 2 * law.density(x)) / (law.cdf(x) * law.survival(x));
    expectClose(andersonDarling, 5 * integrate(f, [0, 1, 3, 4, 6]), 1e-9);
  });

  it("compares a count's law at whole numbers", () => {
    const values = [0, 0, 1, 1, 1, 2, 2, 3, 5];
    const { model, ks } = rowOf({ values }, "Poisson");
    const gap = (n) => Math.abs(values.filter((x) => x <= n).length / 9 - lawOf(model).cdf(n));
    expectClose(ks, Math.max(...[0, 1, 2, 3, 4, 5].map(gap)), 1e-10);
  });

  it("stays finite for values at the truncation, and far out in a light tail", () => {
    const values = [...madeUpClaims("Pareto1(3, 10)", 2000), 10, 10, 1e9];
    for (const fit of rankFits({ values, truncation: 10 }).fits.filter(({ model }) => model)) {
      expect([fit.logLikelihood, fit.ks, fit.andersonDarling].every(Number.isFinite), fit.family).toBe(true);
    }
  });
});
