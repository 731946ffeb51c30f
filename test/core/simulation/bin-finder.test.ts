import { expect, it } from "vitest";
import { BinFinder } from "../../../src/core/simulation/bin-finder.js";

it.each([0, 1, -7e20, 1e-300])(
  "finds the first edge at or above an amount, from a centre of %d",
  (centre) => {
    const sizes = [1e-320, 1e-50, 1e-9, 0.5, 1, 1 + 1e-12, 1.001, 3, 7e20, 1e39, 1e300];
    const edges = Float64Array.from([...sizes.map((x) => -x), 0, ...sizes, Number.MAX_VALUE]).sort();
    const finder = new BinFinder(edges, centre);
    for (const edge of [-0, ...edges.subarray(0, -1)]) {
      for (const amount of [edge, edge * (1 + 3e-16), edge * (1 - 3e-16), edge * 1.7]) {
        expect(finder.binOf(amount)).toBe(edges.findIndex((each) => each >= amount));
      }
    }
  },
);
