import { Atoms } from "../../laws/atoms.js";
import { tidy } from "../../numerics/decimal.js";
import { countUpTo } from "../../numerics/roots.js";

/** Lighter atoms are left out of a list. */
export const LIGHTEST_ATOM = 1e-45;

export class TooManyAtoms extends Error {}

/** A cap on the work spent listing atoms. */
export class Budget {
  constructor(private left: number) {}

  /** Throws unless this much is left. */
  require(work: number): void {
    if (!(work <= this.left)) throw new TooManyAtoms();
  }

  spend(work: number): void {
    this.require(work);
    this.left -= work;
  }
}

/** The atoms of an independent sum. */
export function convolve(a: Atoms, b: Atoms, budget: Budget): Atoms {
  budget.spend(a.length * b.length);
  const values: number[] = [];
  const masses: number[] = [];
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j < b.length; j++) {
      const value = a.values[i] + b.values[j];
      values.push(Math.abs(value) < 1e-14 * Math.abs(a.values[i]) ? 0 : value);
      masses.push(a.masses[i] * b.masses[j]);
    }
  }
  return gather(values, masses);
}

export function mix(parts: readonly Atoms[], weights: readonly number[]): Atoms {
  const { values, masses } = Atoms.mixed(parts, weights);
  return gather(values, masses);
}

/** So that three claims of 0.1 are the amount 0.3. */
export function tidied({ values, masses }: Atoms): Atoms {
  return new Atoms(values.map(tidy), masses);
}

/** Merges values that differ by rounding alone, and drops the lightest. */
export function gather(values: ArrayLike<number>, masses: ArrayLike<number>): Atoms {
  const firsts = Float64Array.from(values)
    .sort()
    .filter((value, i, sorted) => i === 0 || value - sorted[i - 1] > 1e-14 * Math.abs(value));
  const merged = new Float64Array(firsts.length);
  for (let i = 0; i < values.length; i++) merged[countUpTo(firsts, values[i]) - 1] += masses[i];
  const kept = (_: number, i: number): boolean => merged[i] > LIGHTEST_ATOM;
  return new Atoms(firsts.filter(kept), merged.filter(kept));
}
