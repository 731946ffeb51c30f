import type { Atoms } from "../../laws/atoms.js";
import { gaussLegendre } from "../../numerics/quadrature.js";
import { densityOn, type Panel } from "./panels.js";

/** The part of a panel that is in use, with the points of a Gauss rule that stand in for it. */
export interface Piece {
  readonly panel: Panel;
  readonly from: number;
  readonly to: number;
  readonly mass: number;
  readonly points: readonly number[];
  readonly masses: readonly number[];
}

export type Visitor = (x: number, mass: number) => void;

const FULL_RULE = gaussLegendre(8);
const SHORT_RULE = gaussLegendre(5);
const MOST_ATOMS_IN_SKETCH = 600;

export function pieceOf(panel: Panel, from: number, to: number): Piece {
  const points: number[] = [];
  const masses: number[] = [];
  let mass = 0;
  visitStretch(panel, from, to, (x, each) => {
    points.push(x);
    masses.push(each);
    mass += each;
  });
  return { panel, from, to, mass, points, masses };
}

export function visitStretch(
  panel: Panel,
  from: number,
  to: number,
  visitor: Visitor,
  { nodes, weights } = FULL_RULE,
): void {
  for (let i = 0; i < nodes.length; i++) {
    const distance = (to - from) * nodes[i];
    visitor(from + distance, weights[i] * (to - from) * densityOn(panel, from - panel.from + distance));
  }
}

/** Cell by cell, since the kernel is a different polynomial on each. */
export function visitCells({ panel, from, to }: Piece, step: number, size: number, visitor: Visitor): void {
  // A piece that wraps around the grid many times carries next to no mass, so strides serve.
  const stride = step * Math.max(1, Math.ceil((to - from) / (4 * size * step)));
  const rule = panel.to - panel.from > 12 * stride ? SHORT_RULE : FULL_RULE;
  for (let cell = Math.floor(from / stride), start = from; start < to; cell++) {
    const end = Math.min(to, (cell + 1) * stride);
    if (end > start) visitStretch(panel, start, end, visitor, rule);
    start = Math.max(start, end);
  }
}

/** A long list becomes two points for each run of close values, with the run's mean and variance. */
export function sketchAtoms({ values, masses, length }: Atoms, visitor: Visitor): void {
  const range = values[length - 1] - values[0];
  for (let first = 0, end = 1; first < length; first = end++) {
    const nearestEnd = Math.min(values[first] - values[0], values[length - 1] - values[first]);
    const reach = length > MOST_ATOMS_IN_SKETCH ? Math.max(0.1 * nearestEnd, 1e-9 * range) : 0;
    while (end < length && values[end] - values[first] <= reach) end++;
    if (end === first + 1) {
      visitor(values[first], masses[first]);
      continue;
    }
    let [mass, sum, squares] = [0, 0, 0];
    for (let i = first; i < end; i++) {
      const offset = values[i] - values[first];
      mass += masses[i];
      sum += masses[i] * offset;
      squares += masses[i] * offset * offset;
    }
    const deviation = Math.sqrt(Math.max(0, squares / mass - (sum / mass) ** 2));
    for (const sign of [-1, 1]) visitor(values[first] + sum / mass + sign * deviation, mass / 2);
  }
}
