import { NoAnswer, shown } from "../errors.js";
import type { Estimate } from "../estimate.js";
import type { Solver } from "./solver.js";
import { solverFor } from "./solvers.js";

/** The relative accuracy that `exact` refines itself to, and the worst that it will still report. */
export const TOLERANCE = 1e-6;
export const LOOSE_TOLERANCE = 1e-5;
export const WORST_ACCEPTED = 1e-3;

const FINEST_RESOLUTION = 12;
const MOST_REPEATS = 2;
const ROUNDING = 1e-11;
/** No method here is trusted to shrink its error faster than this in one step. */
const BEST_RATE = 1 / 32;
/** An error this small that no longer falls comes from outcomes too rare to be listed. */
const UNRESOLVED = 1e-18;

/** Thrown by an engine whose grid would be too large at this resolution. The last result then stands. */
export class TooFine extends Error {}

/** A result at one resolution. `doubt` bounds any error that the next resolution might share. */
export interface Attempt {
  readonly value: number;
  readonly doubt?: number;
}

/** Raises the resolution until the result settles. `model` is the key under which the solutions are cached. */
export function refine(
  model: object,
  attempt: (solver: Solver) => Attempt,
  tolerance = TOLERANCE,
): Estimate & { error: number } {
  // Held here, since the cache may drop a large model halfway.
  const coarsest = solverFor(model, 0);
  let best = { value: NaN, error: Infinity };
  let previous = NaN;
  let previousChange = 0;
  let rate = BEST_RATE;
  let previousDoubt = 0;
  let repeats = 0;
  for (let resolution = 0; resolution <= FINEST_RESOLUTION; resolution++) {
    let result: Attempt;
    try {
      result = attempt(coarsest.at(resolution));
    } catch (error) {
      if (error instanceof TooFine) break;
      throw error;
    }
    const { value, doubt = 0 } = result;
    if (Math.abs(value) === Infinity) return { value, error: 0 };
    const change = Math.abs(value - previous);
    // Two grids can agree by chance, so the change before counts too, at the rate at which changes were falling.
    const error = Math.max(2 * change, rate * previousChange) + doubt + ROUNDING * Math.abs(value);
    // A sudden halt after a large change, with a sizeable doubt that stays put, means the same grid was picked again.
    const isSame = change < doubt / 50 && Math.abs(doubt - previousDoubt) < 1e-3 * doubt;
    const isSudden = repeats > 0 || previousChange > WORST_ACCEPTED * Math.abs(value);
    repeats = isSame && isSudden && doubt > 1e-8 * Math.abs(value) ? repeats + 1 : 0;
    previousDoubt = doubt;
    if (error <= tolerance * Math.abs(value) && (repeats === 0 || repeats > MOST_REPEATS))
      return { value, error };
    if (error < UNRESOLVED && error > Math.abs(value) && error > best.error / 2) {
      throw new NoAnswer(
        `The result is too small to resolve: it is under ${(2 * error).toPrecision(1)}. Ask about a less extreme amount.`,
      );
    }
    if (error < best.error || Math.abs(value - best.value) > error + best.error) best = { value, error };
    previous = value;
    rate = previousChange > 0 ? Math.max(BEST_RATE, Math.min(1, change / previousChange) / 2) : BEST_RATE;
    previousChange = change || 0;
  }
  if (best.error <= WORST_ACCEPTED * Math.abs(best.value)) return best;
  const reached =
    best.error < Infinity ? `: it reached ${shown(best.value)} ± ${best.error.toPrecision(2)}` : "";
  throw new NoAnswer(
    `The exact method cannot get within 0.1% for this model${reached}. Try the method "simulation".`,
  );
}
