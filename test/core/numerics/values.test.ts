// Holds the special functions to values from mpmath. test/support/mpmath/write_numerics.py writes them.
import { expect, it } from "vitest";
import * as gamma from "../../../src/core/numerics/gamma.js";
import { incompleteBeta } from "../../../src/core/numerics/incomplete-beta.js";
import { lowerGamma, upperGamma } from "../../../src/core/numerics/incomplete-gamma.js";
import * as normal from "../../../src/core/numerics/normal.js";
import { readValues, wrongValues } from "../../support/values.js";

const VALUES = readValues(new URL("values.json", import.meta.url));
const chances = (odds): [number, number] => [odds / (1 + odds), 1 / (1 + odds)];

/** A row holds the arguments, and then what the function here returns. */
const FUNCTIONS = {
  logGamma: (x) => [gamma.logGamma(x)],
  stirlingError: (x) => [gamma.stirlingError(x)],
  logGammaRatio: (x, shift) => [gamma.logGammaRatio(x, shift)],
  poissonTerm: (x, mean) => [gamma.poissonTerm(x, mean)],
  binomialTerm: (a, b, odds) => [gamma.binomialTerm(a, b, ...chances(odds))],
  incompleteGamma: (a, x) => [lowerGamma(a, x), upperGamma(a, x)],
  incompleteBeta(a, b, odds) {
    const [x, y] = chances(odds);
    return [incompleteBeta(a, b, x, y), incompleteBeta(b, a, y, x)];
  },
  normal: (z) => [normal.normalSurvival(z), normal.normalDensity(z)],
  millsRatio: (z) => [normal.millsRatio(z)],
  normalInverseSurvival: (p) => [normal.normalInverseSurvival(p)],
};

it.each(Object.entries(FUNCTIONS))("%s is right far into both tails", (name, compute) => {
  const checks = VALUES[name].flatMap((row) => {
    const args = row.slice(0, compute.length);
    // Turning odds into chances rounds them, and large shapes magnify that.
    const rounding = args.length === 3 ? 1e-14 * Math.sqrt(Math.min(args[0], args[1])) : 0;
    const found = (compute as (...args: number[]) => number[])(...args);
    return found.map((value, i) => [`${args} (${i})`, value, row[args.length + i], 3e-12 + rounding]);
  });
  expect(checks.length).toBeGreaterThan(5);
  expect(wrongValues(checks)).toEqual([]);
});
