import { Atoms } from "../../laws/atoms.js";
import { tidy } from "../../numerics/decimal.js";
import type { Operation } from "./operation.js";

/** Values this close, relatively, differ only by rounding. */
const SAME = 4e-15;
/** Tidying is slow, and matters only where a user could name an atom. */
const MOST_TIDIED = 5000;

export function heaviestMass({ masses }: Atoms): number {
  return masses.reduce((most, mass) => Math.max(most, mass), 0);
}

export function selected(atoms: Atoms, keep: (value: number, mass: number) => boolean): Atoms {
  const kept = (_: number, i: number): boolean => keep(atoms.values[i], atoms.masses[i]);
  return new Atoms(atoms.values.filter(kept), atoms.masses.filter(kept));
}

/** The atoms of each law whose pairs can all be listed: every one, or else the heaviest. */
export function listable(first: Atoms, second: Atoms, mostPairs: number): [Atoms, Atoms] {
  if (first.length * second.length <= mostPairs || Math.min(first.length, second.length) === 1) {
    return [first, second];
  }
  const [top, otherTop] = [first, second].map(heaviestMass);
  for (let least = 0.01 / mostPairs; ; least *= 4) {
    const kept = selected(first, (_, mass) => mass * otherTop >= least);
    const otherKept = selected(second, (_, mass) => mass * top >= least);
    if (kept.length * otherKept.length <= mostPairs / 4) return [kept, otherKept];
  }
}

/** Every pair of atoms, and an atom of this mass at 0. */
export function listPairs(first: Atoms, second: Atoms, operation: Operation, atZero: number): Atoms {
  const values = new Float64Array(first.length * second.length + 1);
  const masses = new Float64Array(values.length);
  masses[0] = atZero;
  for (let i = 0, k = 1; i < first.length; i++) {
    for (let j = 0; j < second.length; j++, k++) {
      values[k] = operation.apply(first.values[i], second.values[j]);
      masses[k] = first.masses[i] * second.masses[j];
    }
  }
  const sorted = Atoms.of(values, masses);
  let count = 0;
  sorted.values.forEach((value, i) => {
    if (count > 0 && value - values[count - 1] <= SAME * value) masses[count - 1] += sorted.masses[i];
    else {
      values[count] = sorted.length <= MOST_TIDIED ? tidy(value) : value;
      masses[count++] = sorted.masses[i];
    }
  });
  return new Atoms(values.slice(0, count), masses.slice(0, count));
}
