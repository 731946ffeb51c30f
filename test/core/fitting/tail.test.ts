import { describe, expect, it } from "vitest";
import { meanExcessPlot, qqPlot, tailPlot } from "../../../src/core/fitting/plots.js";
import { fitLoss } from "../../../src/core/fitting/ranking.js";
import { fitSpliced, thresholdRange } from "../../../src/core/fitting/splice.js";
import { tailIndexTable } from "../../../src/core/fitting/tail-index.js";
import { lawOf, madeUpClaims } from "../../support/claims.js";
import { expectClose } from "../../support/numbers.js";

const MODEL = "Pareto(2, 1000)";
const values = madeUpClaims(MODEL, 5000).map(Math.round);
const mean = (numbers) => numbers.reduce((sum, number) => sum + number, 0) / numbers.length;
const above = (threshold) => values.filter((x) => x > threshold);

describe("the tail index table", () => {
  it("holds Hill's estimate and the mean excess by their definitions, with ties and zeros", () => {
    const rows = tailIndexTable(values);
    expect(rows).toHaveLength(50);
    expect([rows[0].threshold, rows[49].count]).toEqual([1, 1]);
    for (const { threshold, count, index, meanExcess } of rows) {
      expect(count).toBe(above(threshold).length);
      expectClose(index, 1 / mean(above(threshold).map((x) => Math.log(x / threshold))), 1e-12);
      expectClose(meanExcess, mean(above(threshold)) - threshold, 1e-12);
    }
  });

  it("needs two different positive values", () => {
    expect(() => tailIndexTable([0, 5, 5])).toThrow("at least 2 different values above 0");
  });
});

describe("plots", () => {
  it("thin the tail plot, but keep the largest claims", () => {
    const { amounts, observed, fitted } = tailPlot({ values }, [MODEL], 200);
    expect(amounts.length).toBe(200);
    expect(amounts.slice(-10)).toEqual([...values].sort((a, b) => a - b).slice(-10));
    amounts.forEach((x, i) => {
      expect(x).toBeGreaterThan(amounts[i - 1] ?? 0);
      expectClose(observed[i], values.filter((value) => value >= x).length / 5000, 1e-12);
      expectClose(fitted[0][i], (1 + x / 1000) ** -2, 1e-12);
    });
  });

  it("put a law's own quantiles on the diagonal", () => {
    const quantiles = Array.from({ length: 40 }, (_, i) => lawOf(MODEL).quantile((i + 0.5) / 40));
    const { fitted, observed } = qqPlot({ values: quantiles }, MODEL);
    expect(observed).toEqual(quantiles);
    fitted.forEach((x, i) => expectClose(x, quantiles[i], 1e-12));
  });

  it("pass a censored claim's weight to the larger ones", () => {
    const data = { values: [1, 2, 3, 7], censored: [0, 1, 0, 0] };
    expect(tailPlot(data, []).observed).toEqual([1, 0.75, 0.375]);
    expect(meanExcessPlot(data)).toEqual({ thresholds: [1, 3], meanExcess: [4, 4], counts: [3, 1] });
  });
});

describe("a spliced fit", () => {
  const truth = "Spliced(Lognormal(6, 1), GPD(0.6, 1200, 2000), 2000, 0.055)";
  const data = { values: madeUpClaims(truth, 4000) };

  it("is made of the two fits that FITLOSS gives, and the share of large claims", () => {
    const fit = fitSpliced(data, 2000);
    expect(fit.body).toBe(fitLoss({ ...data, limit: 2000 }, "Lognormal"));
    expect(fit.tail).toBe(fitLoss({ ...data, truncation: 2000 }, "GPD"));
    expectClose(lawOf(fit.model).survival(2000), data.values.filter((x) => x >= 2000).length / 4000, 1e-12);
    expectClose(lawOf(fit.model).quantile(0.99), lawOf(truth).quantile(0.99), 0.15);
  });

  it("suggests a threshold that works, and refuses one that leaves too few claims", () => {
    const { low, high, suggested } = thresholdRange(data);
    expect(low < suggested && suggested < high).toBe(true);
    expect(fitSpliced(data, suggested, "Gamma").tailCount).toBeGreaterThan(100);
    expect(() => fitSpliced(data, 2 * high)).toThrow("threshold must be between");
    expect(() => thresholdRange({ values: [1, 2, 3] })).toThrow("at least 10");
  });
});
