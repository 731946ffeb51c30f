import type { Law } from "../../laws/law.js";
import { gaussLegendre } from "../../numerics/quadrature.js";
import { countUpTo } from "../../numerics/roots.js";

/** Takes one node of a quadrature rule, and the index of the cell that it lies in. */
export type NodeVisitor = (x: number, weight: number, cell: number) => void;

const RULE = gaussLegendre(5);
const SHORT_RULE = gaussLegendre(2);
/** Picks out the coefficient of the fourth Legendre polynomial, which shows how rough a piece is. */
const ROUGHNESS = RULE.nodes.map((node, i) => {
  const square = (2 * node - 1) ** 2;
  return (9 * RULE.weights[i] * (35 * square * square - 30 * square + 3)) / 8;
});
const MOST_HALVINGS = 60;

/**
 * A quadrature rule for P(X > x) dx, or with `below` for P(X <= x) dx, over `cells` cells of width `step` from
 * `start`. No piece of it crosses the edge of a cell, an atom or a kink.
 */
export function visitProbability(
  law: Law,
  { start, step, cells, below = false }: { start: number; step: number; cells: number; below?: boolean },
  visit: NodeVisitor,
): void {
  const probability = below ? (x: number): number => law.cdf(x) : (x: number): number => law.survival(x);
  const breaks = Float64Array.from([...law.atoms.values, ...law.landmarks]).sort();
  const kinks = new Set(law.kinks);
  const values = new Float64Array(RULE.nodes.length);
  const negligible = law.precision * Math.min(step, spreadOf(law));
  let cell = 0;

  const flat = (from: number, to: number): void => {
    const height = (to - from) * probability((from + to) / 2);
    const { nodes, weights } = to - from < step / 32 ? SHORT_RULE : RULE;
    for (let i = 0; i < nodes.length; i++) visit(from + (to - from) * nodes[i], height * weights[i], cell);
  };
  const curved = (from: number, to: number, halvings: number): void => {
    let [mean, roughness] = [0, 0];
    for (let i = 0; i < values.length; i++) {
      values[i] = probability(from + (to - from) * RULE.nodes[i]);
      mean += RULE.weights[i] * values[i];
      roughness += ROUGHNESS[i] * values[i];
    }
    roughness = Math.abs(roughness);
    const isRough =
      roughness > 1e-5 * mean + 1e-290 ||
      (roughness * (to - from) > negligible && (kinks.has(from) || kinks.has(to)));
    const isNoise = halvings > 8 && mean < 1e-30 && law.precision > 1e-13;
    if (isRough && !isNoise && halvings < MOST_HALVINGS && to - from > 1e-12 * Math.abs(to)) {
      curved(from, (from + to) / 2, halvings + 1);
      curved((from + to) / 2, to, halvings + 1);
      return;
    }
    for (let i = 0; i < values.length; i++) {
      visit(from + (to - from) * RULE.nodes[i], (to - from) * RULE.weights[i] * values[i], cell);
    }
  };

  for (let from = start, next = countUpTo(breaks, start); cell < cells;) {
    const edge = start + (cell + 1) * step;
    const to = next < breaks.length && breaks[next] < edge ? breaks[next++] : edge;
    if (to > from) (law.isDiscrete ? flat : curved)(from, to, 0);
    from = Math.max(from, to);
    if (to < edge) continue;
    cell++;
    if (!below && !law.isDiscrete && values[0] === 0 && law.survival(to) === 0) return;
    if (!below && to >= law.max) return;
  }
}

/** The mean of P(X > x), or of P(X <= x), over each cell. */
export function cellMeans(law: Law, start: number, step: number, cells: number, below = false): Float64Array {
  const means = new Float64Array(cells);
  visitProbability(law, { start, step, cells, below }, (_, weight, cell) => (means[cell] += weight / step));
  return means;
}

function spreadOf(law: Law): number {
  const inner = law.landmarks;
  return inner[inner.length - 2] - inner[0] || Infinity;
}
