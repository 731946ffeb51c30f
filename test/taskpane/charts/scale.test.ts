import { expect, test } from "vitest";
import { scaleFor } from "../../../src/taskpane/charts/scale.js";

const labels = (axis: object, values: (number | null)[]) =>
  scaleFor({ label: "", ...axis }, [values], 0)
    .ticks(5)
    .map(({ label }) => label);

test("ticks are round, and can be told apart", () => {
  expect(labels({ fromZero: true }, [120, 9400])).toEqual(["0", "2k", "4k", "6k", "8k"]);
  expect(labels({}, [1_000_001, 1_000_003.1])).toEqual([
    "1.000001M",
    "1.0000015M",
    "1.000002M",
    "1.0000025M",
    "1.000003M",
  ]);
  expect(labels({ whole: true }, [1, 3])).toEqual(["1", "2", "3"]);
  expect(labels({ log: true }, [1e-5, 0, null, 1])).toEqual(["1e-5", "1e-4", "1e-3", "0.01", "0.1", "1"]);
  expect(labels({ log: true }, [1, 30])).toEqual(["1", "2", "5", "10", "20"]);
});

test.each([[[5]], [[0]], [[]], [[1e-300, 1e300]], [[1e12, 1e12 + 1e-3]], [[-3, Infinity]]])(
  "any data has a few ticks on the axis: %j",
  (values: number[]) => {
    for (const log of [false, true]) {
      const ticks = scaleFor({ label: "", log }, [values], 0.04).ticks(5);
      expect(ticks.length).toBeGreaterThan(0);
      expect(ticks.length).toBeLessThan(9);
      for (const { at } of ticks) expect(Math.abs(at - 0.5)).toBeLessThan(0.5001);
    }
  },
);
