import { expect, it } from "vitest";
import { checkModel } from "../bench/sweep/checks.mjs";
import * as core from "../src/core/index.js";

/** The last hide a tail under heavy atoms, and a comb under a little interest. */
const SEEDS = [...Array.from({ length: 36 }, (_, i) => 11 + i), 5734, 7295];

it.each(SEEDS)("the exact engine holds on random model %i", (seed) => {
  const { findings, compared } = checkModel(core, seed);
  expect(findings).toEqual([]);
  expect(compared).toBeGreaterThan(0);
});
