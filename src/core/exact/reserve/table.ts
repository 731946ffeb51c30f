import { NoAnswer } from "../../errors.js";
import type { Atoms } from "../../laws/atoms.js";
import { type Law, risingPoints } from "../../laws/law.js";
import { firstIndex } from "../../numerics/roots.js";
import type { Accuracy } from "./accuracy.js";
import { Axis } from "./axis.js";
import type { Curve } from "./curve.js";
import { fitCurve } from "./fit-curve.js";

/** A non-negative law as its atoms, and a curve for the rest of the probability. */
export interface Table {
  readonly atoms: Atoms;
  readonly curve?: Curve;
  /** The probability that the curve stands for. */
  readonly mass: number;
  /** Where the curve's density jumps, as far as that is known. */
  readonly kinks: readonly number[];
  /** The largest atom that was smoothed into the curve. */
  readonly grain: number;
  /** The number of curves fitted, and of values taken, to get here. */
  readonly steps: number;
  readonly work: number;
}

export const MOST_PANELS = 4000;
export const MOST_KINKS = 200;

export function bytesOf({ atoms, curve }: Table): number {
  return 32 * atoms.length + 800 * (curve?.panels.length ?? 0);
}

export function tableOf(law: Law, accuracy: Accuracy): Table {
  const { atoms } = law;
  const listed = { atoms, mass: 0, kinks: [], grain: 0, steps: 0, work: 0 };
  if (law.isDiscrete) return listed;
  const ofAtoms = (x: number, upper: boolean): number => (upper ? atoms.massAbove(x) : atoms.massUpTo(x));
  const whole = (x: number, upper: boolean): number => (upper ? law.survival(x) : law.cdf(x));
  const rest = (x: number, upper: boolean): number => whole(x, upper) - ofAtoms(x, upper);
  const noise = (x: number, upper: boolean): number =>
    Math.max(law.precision / 100, 2e-15) * ofAtoms(x, upper) + law.precision * Math.abs(rest(x, upper));
  const mass = rest(law.min, true);
  if (!(mass > 10 * noise(law.min, true))) return listed;
  // The continuous part may start or end at a kink well inside the law's own range.
  const ends = risingPoints([law.min, ...law.kinks, law.max]);
  const holds = (x: number, upper: boolean): boolean => rest(x, upper) > noise(x, upper);
  const gone = (x: number): boolean => rest(x, true) < mass / 2 && !holds(x, true);
  const begun = (x: number): boolean => rest(x, true) < mass / 2 || holds(x, false);
  const axis = new Axis(
    ends[Math.max(0, firstIndex(ends.length, (i) => begun(ends[i])) - 1)],
    ends[firstIndex(ends.length, (i) => gone(ends[i]))] ?? Infinity,
  );
  // Under a large atom, the lower tail keeps more digits as what the upper one leaves.
  const byComplement = (x: number, upper: boolean): boolean => !upper && ofAtoms(x, false) > 1e3 * mass;
  const kinks = ends.filter((x) => x >= axis.min && x <= axis.max).slice(0, MOST_KINKS);
  const curve = fitCurve(
    {
      axis,
      tail: (x, upper) => (byComplement(x, upper) ? mass - rest(x, true) : rest(x, upper)) / mass,
      noise: (x, upper) => noise(x, upper || byComplement(x, upper)) / mass,
      guesses: guessesFor(law, axis, mass),
      kinks,
      mostPanels: MOST_PANELS,
    },
    accuracy,
  );
  return { ...listed, curve: checked(curve), mass, kinks, steps: 1 };
}

function guessesFor(law: Law, axis: Axis, mass: number): number[] {
  const start = law.atoms.massAbove(axis.min);
  const amounts = [0.99, 0.5, 0.01].map((share) => law.inverseSurvival(start + share * mass));
  if (amounts.every((x) => x > axis.min && x < axis.max)) return amounts;
  const middle = axis.max < Infinity ? 0 : Math.log(amounts[1] || axis.min || 1);
  return [middle - 2, middle, middle + 2].map((t) => axis.amount(t));
}

/** Refuses a curve whose body lies where a double cannot tell amounts apart. */
export function checked(curve: Curve): Curve {
  const { first, last, axis } = curve;
  if (first < last && (last < axis.last || axis.max < Infinity || curve.score(last) > 1)) return curve;
  throw new NoAnswer(
    "The reserve's amounts overflow or vanish. Check the parameters: Lognormal takes the mean and standard deviation " +
      "of the logarithm, and LognormalMoments those of the amount.",
  );
}
