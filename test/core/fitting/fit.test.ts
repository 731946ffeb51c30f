import { describe, expect, it } from "vitest";
import { familyNamed } from "../../../src/core/fitting/families/families.js";
import { fitFamily } from "../../../src/core/fitting/fit.js";
import { fitLoss } from "../../../src/core/fitting/ranking.js";
import { sampleOf } from "../../../src/core/fitting/sample.js";
import { lawOf, madeUpClaims } from "../../support/claims.js";
import { expectClose } from "../../support/numbers.js";

const MODELS = [
  "Exponential(1000)",
  "Gamma(2, 500)",
  "Gamma(400, 2)",
  "Lognormal(7, 1.5)",
  "Weibull(0.7, 1000)",
  "Pareto(1.8, 1000)",
  "Burr(0.8, 2.5, 1000)",
  "LogLogistic(1.7, 1000)",
  "LogGamma(15, 2.5)",
  "InverseGamma(2.2, 1000)",
  "InverseGaussian(1000, 900)",
  "GPD(0.6, 1000)",
  "GPD(-0.3, 1000)",
  "Normal(1000, 200)",
  "Poisson(12)",
  "NegBin(12, 50)",
];
const familyOf = (model) => model.split("(")[0];
const isCount = (model) => /Poisson|NegBin/.test(model);

/** A deductible at the 15% quantile, and policy limits that differ from claim to claim. */
function incomplete(model, count) {
  const law = lawOf(model);
  const limits = [0.8, 0.9, 0.99].map((level) => law.quantile(level));
  const losses = madeUpClaims(model, count);
  const censored = losses.map((x, i) => x >= limits[i % 3]);
  return {
    values: losses.map((x, i) => Math.min(x, limits[i % 3])),
    censored,
    truncation: law.quantile(0.15),
  };
}

/** From the law that the model text builds, which shares no likelihood code with the fit. */
function logLikelihood(model, { values, censored = [], truncation = -Infinity }) {
  const law = lawOf(model);
  const chance = (x, i) =>
    censored[i] ? law.survival(x) + law.atoms.massAt(x) : law.density(x) + law.atoms.massAt(x);
  return values.reduce((sum, x, i) => (x < truncation ? sum : sum + Math.log(chance(x, i))), 0);
}

describe.each(MODELS)("a fit to claims from %s", (model) => {
  const family = familyNamed(familyOf(model));
  const samples = { complete: { values: madeUpClaims(model, 400) }, incomplete: incomplete(model, 600) };

  it.each(Object.entries(samples))("is the maximum of the likelihood of %s data", (_, data) => {
    const fit = fitFamily(family, sampleOf(data));
    expectClose(fit.logLikelihood, logLikelihood(fit.model, data), 1e-10);
    for (const arg of fit.args.slice(0, family.parameters)) {
      const moved = (by) => logLikelihood(fit.model.replace(String(arg), String(arg * (1 + by))), data);
      const [down, up] = [-1e-4, 1e-4].map((by) => fit.logLikelihood - moved(by));
      expect(down + up).toBeGreaterThan(0);
      // The top of the parabola through the three points lies within 1e-6 of the estimate.
      expect(Math.abs((down - up) / (down + up))).toBeLessThan(0.02);
    }
  });

  if (isCount(model) || family.name === "LogGamma") return;
  it("is the same in any currency unit", () => {
    const data = samples.incomplete;
    const wanted = lawOf(fitLoss(data, family.name)).quantile(0.995);
    for (const unit of [1e-7, 3e9]) {
      const scaled = {
        ...data,
        values: data.values.map((x) => x * unit),
        truncation: data.truncation * unit,
      };
      expectClose(lawOf(fitLoss(scaled, family.name)).quantile(0.995), wanted * unit, 1e-7);
    }
  });
});

describe("a fit", () => {
  it("has the closed form where there is one", () => {
    expect(fitLoss({ values: [1, 2, 6] }, "Exponential")).toBe("Exponential(3)");
    expect(fitLoss({ values: [1, 2, 6], limit: 5 }, "Exponential")).toBe("Exponential(4)");
    expect(fitLoss({ values: [1, 3] }, "normal")).toBe("Normal(2, 1)");
    expect(fitLoss({ values: [1, Math.exp(4)] }, "LognormalMoments")).toBe("Lognormal(2, 2)");
    expect(fitLoss({ values: [1, Math.exp(4)] }, "Pareto1")).toBe("Pareto1(0.5, 1)");
    expect(fitLoss({ values: [4, 4, 4] }, "Poisson")).toBe("Poisson(4)");
    expect(fitLoss({ values: [3, 9, 5] }, "Uniform")).toBe("Uniform(3, 9)");
    // Half of the claims pass 4, so the range is twice as long.
    expectClose(lawOf(fitLoss({ values: [2, 3, 4, 7], limit: 4, truncation: 1 }, "Uniform")).max, 7, 1e-14);
  });

  it("counts values equal to the truncation", () => {
    expect(fitLoss({ values: [1, 5, 5, 11], truncation: 5 }, "Exponential")).toBe("Above(Exponential(2), 5)");
    const values = [...madeUpClaims("GPD(0.5, 100, 50)", 200), 50, 50, 50, 20];
    expect(fitLoss({ values, truncation: 50 }, "GPD")).toMatch(/^GPD\(0\.[3-7]\d+, [\d.]+, 50\)$/);
    expect(fitLoss({ values, truncation: 50 }, "Pareto1")).toMatch(/^Pareto1\([\d.]+, 50\)$/);
  });

  it("shifts an exponential law whose truncation lies too far out for Above", () => {
    const model = fitLoss({ values: [1e6 + 1, 1e6 + 3], truncation: 1e6 }, "Exponential");
    expectClose(lawOf(model).mean, 1e6 + 2, 1e-15);
  });

  it.each(["Gamma", "Weibull", "Burr", "GPD", "LogLogistic"])("of %s loses nothing to condensing", (name) => {
    const sample = sampleOf({ values: madeUpClaims("Burr(1.5, 1.2, 1000)", name === "Burr" ? 3000 : 8000) });
    const exact = fitFamily(familyNamed(name), sample, sample);
    fitFamily(familyNamed(name), sample).args.forEach((arg, i) => expectClose(arg, exact.args[i], 1e-7));
  });

  const pareto1 = {
    values: madeUpClaims("Burr(0.5, 1, 1)", 300).map((x) => Math.exp(x ** 0.2)),
    truncation: 1,
  };
  const convex = { values: madeUpClaims("LogGamma(0.5, 1)", 300), truncation: 1 };
  it.each([
    ["Pareto", { values: madeUpClaims("Gamma(3, 10)", 200) }, "becomes Exponential"],
    ["Burr", { values: madeUpClaims("Uniform(0, 10)", 200) }, "becomes Weibull"],
    ["Burr", { values: madeUpClaims("Pareto1(1.5, 10)", 200) }, "becomes Pareto1"],
    ["GPD", { values: madeUpClaims("Normal(100, 5)", 50).map((x) => Math.min(x, 100)) }, "becomes Uniform"],
    ["GPD", { values: [5, 5, 5, 5, 5, 5, 6, 90], truncation: 5 }, "unbounded"],
    ["NegBin", { values: madeUpClaims("Binomial(10, 0.5)", 200) }, "becomes Poisson"],
    ["Poisson", { values: [3, 3, 1], truncation: 3 }, "mean falls to 0"],
    ["Normal", pareto1, "becomes Exponential"],
    ["Gamma", convex, "shape falls to 0"],
    ["InverseGaussian", convex, "boundary"],
    ...["Lognormal", "Weibull", "Pareto", "LogLogistic", "InverseGamma"].map((name) => [
      name,
      convex,
      "becomes Pareto1",
    ]),
  ])("of %s says so where the likelihood has no maximum (%#)", (name, data, message) => {
    expect(() => fitLoss(data, name)).toThrow(expect.objectContaining({ code: "#N/A" }));
    expect(() => fitLoss(data, name)).toThrow(message);
  });

  it.each([
    [{ values: [0, 1, 2] }, "Lognormal", "needs values above 0, but data holds 0"],
    [{ values: [-4, 1, 2] }, "GPD", "data holds -4"],
    [{ values: [1, 2.5] }, "Poisson", "data holds 2.5"],
    [{ values: [7, 7, 7] }, "Gamma", "at least 2 different"],
    [{ values: [7, 7], truncation: 7 }, "Exponential", "every value used equals 7"],
    [{ values: [1, 2], truncation: 3 }, "Gamma", "above every value"],
    [{ values: [1, 2], truncation: -3 }, "Gamma", "truncation must be above 0"],
    [{ values: [1, 2], censored: [1, 1] }, "Gamma", "marks every value"],
    [{ values: [1, 2], censored: [1] }, "Gamma", "must have 2 marks"],
    [{ values: [1, NaN] }, "Gamma", "value 2"],
    [{ values: [1, 2] }, "Lognorml", "Lognormal"],
    [{ values: [1, 2] }, "Binomial", "cannot be fitted"],
  ])("refuses %j for %s", (data, name, message) => expect(() => fitLoss(data, name)).toThrow(message));
});
