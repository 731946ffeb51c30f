import { expect, it } from "vitest";
import { refine, TooFine } from "../../../src/core/exact/refine.js";

/** Refines a result that is 1 plus these errors, one for each resolution. */
const refined = (errors) =>
  refine({}, ({ resolution }) => {
    if (resolution >= errors.length) throw new TooFine();
    return { value: 1 + errors[resolution] };
  });

it("stops at the first step that settles", () => {
  expect(refined([1e-5, 2e-7, 1e-9, 0]).value).toBe(1 + 1e-9);
});

it("is not fooled where a slowly falling error turns round", () => {
  const { value, error } = refined([5.5e-5, 1.2e-5, -2e-6, -2.2e-6, -6e-7, -2e-8, 0]);
  expect(Math.abs(value - 1)).toBeLessThan(Math.min(error, 1e-6));
});

it("reports a loose result with its error, and refuses one beyond 0.1%", () => {
  expect(refined([1e-3, 2e-4, 1e-4]).error).toBeGreaterThan(1e-4);
  expect(() => refined([1e-1, 2e-2, 1e-2])).toThrow(/cannot get within 0.1%/);
});

it("looks past a grid that is picked three times running", () => {
  const errors = [0.4, 8e-4, 8e-4, 8e-4, 6e-6, 1e-8, 0, 0];
  const { value } = refine({}, ({ resolution }) => ({ value: 1 + errors[resolution], doubt: 2e-7 }));
  expect(Math.abs(value - 1)).toBeLessThan(1e-6);
});
