import { commonStep } from "../../../numerics/decimal.js";
import { DeepVisits } from "./deep-visits.js";
import { descentOf } from "./descent.js";
import type { Walk } from "./walk.js";

const STEPS_IN_SCALE = 8;
const SETTLED = 1e-7;
/** Where the search for a window gives up, and leaves the rest to the refinement. */
const MOST_CELLS_SEARCHED = 2 ** 12;
export const MOST_CELLS = 2 ** 18;

/** The lattice for the factorisation at the lowest resolution. */
export interface Window {
  readonly step: number;
  readonly cells: number;
  /** "exact": the walk lies on it. "aligned": its atoms do. */
  readonly fit: "exact" | "aligned" | "none";
  /** The ladder's tail may have a kink at each multiple of this, which is a multiple of the step. 0 for none. */
  readonly joints: number;
  /** Whether a wider window would change nothing. */
  readonly isSettled: boolean;
}

export function windowFor(walk: Walk): Window {
  const { up, down, span, scale } = walk;
  const isOnSpan = (value: number): boolean =>
    value < 4 * MOST_CELLS * span && Math.abs(value / span - Math.round(value / span)) < 1e-7;
  if (up.isDiscrete && down.isDiscrete && span > scale / 2 ** 11 && up.atoms.values.every(isOnSpan)) {
    const exact = widened(walk, { step: span, fit: "exact", joints: span }, MOST_CELLS / 2);
    if (exact.isSettled) return exact;
  }
  const isAligned = span > scale / 64;
  const joints = isAligned ? span : jointsOf(walk);
  const wanted = scale / STEPS_IN_SCALE;
  const step = joints > 0 ? joints / 2 ** Math.max(3, Math.ceil(Math.log2(joints / wanted))) : wanted;
  return widened(walk, { step, fit: isAligned ? "aligned" : "none", joints }, MOST_CELLS_SEARCHED);
}

/** A common step of the claim's heavy atoms and kinks, or else the last of them. */
function jointsOf({ up, scale }: Walk): number {
  const heavy = up.atoms.values.filter((_, i) => up.atoms.masses[i] > 0.01);
  const points = [...heavy, ...up.kinks].filter((x) => x > scale / 8);
  return commonStep(points, scale / 8) || Math.max(0, ...points);
}

/** Doubles the window until the ladder's tail stops changing, both at 0 and far out. */
function widened(walk: Walk, lattice: Omit<Window, "cells" | "isSettled">, mostCells: number): Window {
  const { up } = walk;
  const { step, fit } = lattice;
  let before: ((x: number) => number) | undefined;
  let cells = 2 ** Math.max(4, Math.ceil(Math.log2((4 * walk.scale) / step)));
  while (cells < MOST_CELLS && !(walk.gap(cells * step) > 0)) cells *= 2;
  const least = cells;
  for (; cells <= mostCells; cells *= 2) {
    const window = cells * step;
    const { visits } = descentOf(walk, step, cells);
    const deep = new DeepVisits(walk, window);
    // Means over cells are safe from the jumps of a lattice.
    const tail = (x: number): number =>
      visits.reduce(
        (sum, weight, j) =>
          sum + (weight * (up.stopLoss(x + (j - 0.5) * step) - up.stopLoss(x + (j + 0.5) * step))) / step,
        0,
      ) + deep.integral((depth) => up.stopLoss(x + depth));
    const agrees = (x: number): boolean =>
      before !== undefined && Math.abs(tail(x) - before(x)) <= SETTLED * tail(x);
    if (agrees(0) && agrees(2 * window) && tail(0) > 0) {
      return { ...lattice, cells: fit === "exact" ? cells : cells / 2, isSettled: true };
    }
    before = tail;
  }
  return { ...lattice, cells: Math.max(least, mostCells / 2), isSettled: false };
}
