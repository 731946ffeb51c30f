import type { Curve } from "./curve.js";

/** A way to join two non-negative amounts that rises in each. */
export interface Operation {
  apply(a: number, b: number): number;
  /** The a at which apply(a, b) = x. */
  undo(x: number, b: number): number;
  /** The b of a pair that gives x, with neither amount near the start of its curve. */
  split(x: number, a: Curve, b: Curve): number;
}

export const ADD: Operation = {
  apply: (a, b) => a + b,
  undo: (x, b) => x - b,
  split: (x, a, b) => (x - a.axis.min + b.axis.min) / 2,
};

export const MULTIPLY: Operation = {
  apply: (a, b) => a * b,
  undo: (x, b) => x / b,
  split: (_x, _a, b) => b.amountNear(0.5),
};
