import { describe, expect, it } from "vitest";
import { climb, scanPeaks } from "../../../src/core/numerics/maximise.js";
import { countUpTo, firstIndex, solveFalling } from "../../../src/core/numerics/roots.js";
import { expectClose } from "../../support/numbers.js";

describe("solveFalling", () => {
  it.each([1e-250, 1e-7, 3, 1e12, 1e250])("finds a root at %d from a guess of 1", (root) => {
    expectClose(
      solveFalling((x) => Math.log(root / x), 0, Infinity),
      root,
      1e-15,
    );
    expectClose(
      solveFalling((x) => -root - x, -Infinity, Infinity),
      -root,
      1e-15,
    );
  });

  it("finds the start of a flat stretch, a jump, and the lack of a root", () => {
    expectClose(
      solveFalling((x) => Math.max(0, 7 - x), 0, Infinity),
      7,
      1e-15,
    );
    expectClose(
      solveFalling((x) => (x < Math.PI ? Infinity : -1), 0, 10),
      Math.PI,
      1e-15,
    );
    expect(solveFalling((x) => 1 + 1 / x, 0, Infinity)).toBe(Infinity);
  });
});

it("bisects sorted values, with ties", () => {
  expect([0, 1, 2, 2.5, 9].map((x) => countUpTo([1, 2, 2, 3], x))).toEqual([0, 1, 3, 3, 4]);
  expect([firstIndex(1e12, (i) => i >= 7e11), firstIndex(5, () => false)]).toEqual([7e11, 5]);
});

describe("maximising", () => {
  const skewed = (x) => 5 * x - Math.exp(x);

  it.each([-30, 1.6, 20])("climbs from %d to more digits than comparing values can give", (start) => {
    expectClose(climb(skewed, { low: -50, high: 50, start, step: 1 }).at, Math.log(5), 1e-10);
  });

  it("stops at the end of the range, and backs away from NaN", () => {
    expect(climb(skewed, { low: -9, high: 1, start: -5, step: 1 }).at).toBe(1);
    expectClose(climb((x) => Math.log(4 - x) + x, { low: -9, high: 99, start: -5, step: 1 }).at, 3, 1e-9);
  });

  it("scans for every inner peak, highest first, and takes no plateau for one", () => {
    const peaks = scanPeaks((x) => Math.sin(x) + x / 2, 0, 13, 0.5).map(({ at }) => at / Math.PI);
    expect(peaks.map((at) => Number(at.toFixed(9)))).toEqual([2.666666667, 0.666666667]);
    expect(scanPeaks(Math.tanh, 0, 40, 0.5)).toEqual([]);
  });
});
