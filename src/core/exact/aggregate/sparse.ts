import { Atoms } from "../../laws/atoms.js";
import { commonStep, tidy } from "../../numerics/decimal.js";
import { type MassList, mergeLists, weighted } from "../../numerics/merge.js";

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

/** Adding into the cells of a lattice is this many times quicker than sorting. */
export const LATTICE_SPEED = 60;

/** The step of a lattice that holds these atoms and is not much longer than `cells`, or 0. */
function shortStep(parts: readonly Atoms[], cells: number): number {
  const range = parts.reduce((sum, { values, length }) => sum + values[length - 1] - values[0], 0);
  return commonStep(
    parts.flatMap(({ values }) => Array.from(values)),
    range / cells,
  );
}

function convolveOnLattice(a: Atoms, b: Atoms, step: number, budget: Budget): Atoms {
  const [left, right] = [a, b].map(({ values }) =>
    Int32Array.from(values, (value) => Math.round((value - values[0]) / step)),
  );
  const cells = new Float64Array(left[a.length - 1] + right[b.length - 1] + 1);
  budget.spend((a.length * b.length + cells.length) / LATTICE_SPEED);
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j < b.length; j++) cells[left[i] + right[j]] += a.masses[i] * b.masses[j];
  }
  const first = Math.round((a.values[0] + b.values[0]) / step);
  const values: number[] = [];
  for (let k = 0; k < cells.length; k++) if (cells[k] > LIGHTEST_ATOM) values.push((first + k) * step);
  budget.spend(values.length / 4);
  return new Atoms(
    Float64Array.from(values),
    cells.filter((mass) => mass > LIGHTEST_ATOM),
  );
}

/** The atoms of an independent sum. */
export function convolve(a: Atoms, b: Atoms, budget: Budget): Atoms {
  budget.require((a.length * b.length) / LATTICE_SPEED);
  const step = a.length * b.length > 100 ? shortStep([a, b], 30 * a.length * b.length) : 0;
  if (step > 0) return convolveOnLattice(a, b, step, budget);
  budget.spend(a.length * b.length);
  const [few, many] = a.length < b.length ? [a, b] : [b, a];
  const shifted = Array.from(few.values, (shift, i) => {
    const values = new Float64Array(many.length);
    for (let j = 0; j < many.length; j++) {
      const value = shift + many.values[j];
      values[j] = Math.abs(value) < 1e-14 * Math.abs(shift) ? 0 : value;
    }
    return weighted({ values, masses: many.masses }, few.masses[i]);
  });
  return gather(mergeLists(shifted));
}

export function mix(parts: readonly Atoms[], weights: readonly number[]): Atoms {
  return gather(mergeLists(parts.map((part, i) => weighted(part, weights[i]))));
}

/** So that three claims of 0.1 are the amount 0.3. */
export function tidied({ values, masses }: Atoms): Atoms {
  return new Atoms(values.map(tidy), masses);
}

/** Merges neighbours that differ by rounding alone, and drops the lightest. */
export function gather({ values, masses }: MassList): Atoms {
  const [firsts, merged] = [new Float64Array(values.length), new Float64Array(values.length)];
  let count = 0;
  for (let i = 0; i < values.length;) {
    firsts[count] = values[i];
    let mass = masses[i++];
    while (i < values.length && values[i] - values[i - 1] <= 1e-14 * Math.abs(values[i])) mass += masses[i++];
    if (mass > LIGHTEST_ATOM) merged[count++] = mass;
  }
  return new Atoms(firsts.slice(0, count), merged.slice(0, count));
}
