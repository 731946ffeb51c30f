import { BadInput, shown } from "./errors.js";

/** `what` names the argument as the user knows it, such as "Pareto: shape". */
export function check(what: string, value: number, holds: boolean, wanted: string): void {
  if (!Number.isFinite(value)) throw new BadInput(`${what} must be a finite number, but is ${value}.`);
  if (!holds) throw new BadInput(`${what} must be ${wanted}, but is ${shown(value)}.`);
}

export function checkFinite(what: string, value: number): void {
  check(what, value, true, "finite");
}

export function checkPositive(what: string, value: number): void {
  check(what, value, value > 0, "above 0");
}

export function checkNonNegative(what: string, value: number): void {
  check(what, value, value >= 0, "0 or more");
}

/** Both ends are allowed. */
export function checkBetween(what: string, value: number, low: number, high: number): void {
  check(what, value, value >= low && value <= high, `between ${low} and ${high}`);
}

export function checkWhole(what: string, value: number, low: number, high: number): void {
  const holds = Number.isInteger(value) && value >= low && value <= high;
  check(what, value, holds, `a whole number from ${low} to ${high.toLocaleString("en-US")}`);
}

/** A level or a probability strictly between 0 and 1. */
export function checkLevel(what: string, value: number): void {
  const hint = value > 1 && value < 100 ? ` (for ${shown(value)}%, type the % sign)` : "";
  check(what, value, value > 0 && value < 1, `above 0 and below 1${hint}`);
}

/** Returns the weights rescaled to add up to exactly 1. Rounding as in three times 0.333333 is forgiven. */
export function checkedProbabilities(what: string, weights: ArrayLike<number>, count: number): number[] {
  if (weights.length !== count) {
    throw new BadInput(`${what} must have ${count} entries, one for each item, but has ${weights.length}.`);
  }
  const list = Array.from(weights);
  for (const weight of list) checkNonNegative(`${what}: each entry`, weight);
  const total = list.reduce((sum, weight) => sum + weight, 0);
  if (Math.abs(total - 1) > 1e-5)
    throw new BadInput(`${what} must add up to 1, but add up to ${shown(total)}.`);
  return list.map((weight) => weight / total);
}
