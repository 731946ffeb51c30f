// Holds every law to values from mpmath at 50 digits or more. test/support/mpmath/write_laws.py writes them.
import { describe, expect, it } from "vitest";
import { CATALOGUE } from "../../../src/core/language/catalogue/catalogue.js";
import { lawOf } from "../../support/claims.js";
import { readValues, wrongValues } from "../../support/values.js";

const VALUES = readValues(new URL("values.json", import.meta.url));
const TOLERANCE = 2e-11;

/** A row holds an amount and then these. `next` is the amount of the next row. */
const MEASURES = {
  survival: (law, x) => law.survival(x),
  cdf: (law, x) => law.cdf(x),
  density: (law, x) => (isCount(law) ? 0 : law.density(x)),
  stopLoss: (law, x) => law.stopLoss(x),
  "second excess moment": (law, x) => law.layerMoment(2, x),
  shortfall: (law, x) => law.lowerLayerMoment(1, -Infinity, x),
  "layer mean": (law, x, next) => law.layerMoment(1, x, next),
  "third layer moment": (law, x, next) => law.layerMoment(3, x, next),
  "second lower layer moment": (law, x, next) => law.lowerLayerMoment(2, x, next),
};

const isCount = (law) => "factorialMoment" in law;

/** Where a tail is steep, the rounding of the amount alone moves the result by more than the tolerance. */
function toleranceAt([x, survival, cdf, density]) {
  return TOLERANCE + (3e-15 * Math.abs(x) * density) / Math.min(survival, cdf) || TOLERANCE;
}

describe.each(Object.entries(VALUES))("%s", (model, [moments, ...rows]) => {
  const law = lawOf(model);

  it("has the right probabilities and layer moments", () => {
    const checks = rows.flatMap((row, i) => {
      const [x, ...wanted] = row;
      const tolerance = Math.max(toleranceAt(row), toleranceAt(rows[i + 1] ?? row));
      return Object.entries(MEASURES)
        .slice(0, wanted.length)
        .map(([name, of], k) => [`${name} at ${x}`, of(law, x, rows[i + 1]?.[0]), wanted[k], tolerance]);
    });
    expect(wrongValues(checks)).toEqual([]);
  });

  it("has the right moments", () => {
    const found = [law.mean, law.variance, law.moment(3)];
    const partial = rows.flatMap((row) => {
      const [x, survival, , , first, second] = row;
      if (x < 0 || [survival, first, second].includes(null)) return [];
      const wanted = second + 2 * x * first + x * x * survival;
      return [[`second moment above ${x}`, law.partialMoment(2, x), wanted, toleranceAt(row)]];
    });
    const whole = moments.map((wanted, i) => [`moment ${i + 1}`, found[i], wanted, TOLERANCE]);
    expect(wrongValues([...whole, ...partial])).toEqual([]);
  });

  it("finds each amount from its probability", () => {
    const checks = rows.flatMap(([x, survival, cdf, density]) => {
      if (!survival || !cdf) return [];
      const found = law.inverse(survival, cdf);
      const level = Math.min(survival, cdf);
      if (density > 0) {
        const slack = (TOLERANCE * level) / density / Math.abs(x);
        return [[`quantile at ${x}`, found, x, 1e-13 + slack]];
      }
      // Between atoms the quantile is the one below.
      const atom = isCount(law) ? Math.floor(x) : law.atoms.values.findLast((value) => value <= x);
      return density === 0 ? [[`quantile at ${x}`, found, atom, 0]] : [];
    });
    expect(wrongValues(checks)).toEqual([]);
  });
});

it("has values for every claim size and count in the catalogue", () => {
  const names = CATALOGUE.filter(({ group }) => /Claim (size|count)/.test(group)).map(({ name }) => name);
  expect(names.filter((name) => !Object.keys(VALUES).some((model) => model.includes(`${name}(`)))).toEqual(
    [],
  );
});
