import { expect, it } from "vitest";
import { RateCurve } from "../../../src/core/models/rate-curve.js";
import { expectClose } from "../../support/numbers.js";

it("counts from time 0, wherever the points start", () => {
  expectClose(new RateCurve([-2, 2], [0, 4]).cumulative(3), 10, 1e-15);
  expectClose(new RateCurve([1, 2], [2, 4]).cumulative(1.5), 3.25, 1e-15);
  expectClose(new RateCurve([-2, -1], [9, 4]).cumulative(2), 8, 1e-15);
});

it("inverts the cumulative rate across jumps and gaps", () => {
  const curve = new RateCurve([0, 1, 1, 2, 3, 4], [0, 2, 0, 0, 5, 0]);
  for (const time of [1e-9, 0.5, 1, 2.1, 3, 3.9])
    expectClose(curve.timeAt(curve.cumulative(time)), time, 1e-13);
  expect(curve.timeAt(6.01)).toBe(Infinity);
  expect(curve.cumulative(Infinity)).toBe(6);
});
