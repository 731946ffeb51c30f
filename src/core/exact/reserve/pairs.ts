import { Atoms } from "../../laws/atoms.js";
import { tidy } from "../../numerics/decimal.js";
import { mergeLists, weighted } from "../../numerics/merge.js";
import type { Operation } from "./operation.js";

/** Values this close, relatively, differ only by rounding. */
const SAME = 4e-15;
/** Tidying is slow, and matters only where a user could name an atom. */
const MOST_TIDIED = 5000;

export function heaviestMass({ masses }: Atoms): number {
  let most = 0;
  for (let i = 0; i < masses.length; i++) if (masses[i] > most) most = masses[i];
  return most;
}

export function unlisted(all: Atoms, listed: Atoms): Atoms {
  return listed === all ? Atoms.NONE : selected(all, (value) => listed.massAt(value) === 0);
}

function selected(atoms: Atoms, keep: (value: number, mass: number) => boolean): Atoms {
  const kept = new Float64Array(atoms.length);
  for (let i = 0; i < kept.length; i++) if (keep(atoms.values[i], atoms.masses[i])) kept[i] = atoms.masses[i];
  const { values, masses } = mergeLists([{ values: atoms.values, masses: kept }]);
  return new Atoms(values, masses);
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
  const [few, many] = first.length < second.length ? [first, second] : [second, first];
  // Either operation keeps the order of non-negative amounts.
  const rows = Array.from(few.values, (value, i) => {
    const values = new Float64Array(many.length);
    for (let j = 0; j < many.length; j++) values[j] = operation.apply(value, many.values[j]);
    return weighted({ values, masses: many.masses }, few.masses[i]);
  });
  const { values, masses } = mergeLists([
    { values: Float64Array.of(0), masses: Float64Array.of(atZero) },
    ...rows,
  ]);
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (count > 0 && values[i] - values[count - 1] <= SAME * values[i]) masses[count - 1] += masses[i];
    else {
      values[count] = values.length <= MOST_TIDIED ? tidy(values[i]) : values[i];
      masses[count++] = masses[i];
    }
  }
  return new Atoms(values.slice(0, count), masses.slice(0, count));
}
