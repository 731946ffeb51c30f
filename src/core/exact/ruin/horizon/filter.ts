import { normalSurvival } from "../../../numerics/normal.js";
import type { Deficit } from "./deficit.js";

const smoothStep = (t: number): number => normalSurvival(16 * (t - 0.5));

/**
 * The weight of each frequency in an inversion. Falling smoothly to 0 makes the result local: it converges
 * quickly at any point that is clear of a kink, however rough the function is elsewhere.
 *
 * Exactly on a kink the error is proportional to the filter's width, so there the weights extrapolate from two
 * widths. `amounts` are the totals of claims at which an atom would make a kink.
 */
export function filterFor(deficit: Deficit, period: number, amounts: readonly number[]): Float64Array {
  const { span, frequencies, solver } = deficit;
  const distances = amounts.map((amount) => Math.abs(amount - span * Math.round(amount / span)));
  const isOn = (distance: number, i: number): boolean => distance <= 1e-13 * amounts[i];
  // Beside a kink, extrapolation would hide the error from the next resolution.
  const extrapolates =
    distances.some(isOn) &&
    distances.every((distance, i) => isOn(distance, i) || distance > period / frequencies);
  return solver.keep(filterFor, String(extrapolates), () => {
    solver.charge(8 * frequencies);
    return new Float64Array(frequencies).map((_, k) => {
      const t = k / frequencies;
      // Each frequency but 0 stands for its conjugate too.
      return k === 0 ? 1 : 2 * (extrapolates ? 2 * smoothStep(t) - smoothStep(2 * t) : smoothStep(t));
    });
  });
}
