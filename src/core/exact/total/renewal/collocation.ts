import { type Law, risingPoints } from "../../../laws/law.js";
import { levelAt } from "../../../laws/level.js";
import { solveAugmented } from "../../../numerics/linear-system.js";
import { gaussLegendre } from "../../../numerics/quadrature.js";
import { countUpTo, type RealFunction } from "../../../numerics/roots.js";
import { TooFine } from "../../refine.js";
import type { Solver } from "../../solver.js";
import { RenewalGrid, type Row } from "./renewal-grid.js";
import { type Kernel, levelOfLogOdds } from "./wait-kernels.js";

export const DEGREE = 7;
const NODES = Float64Array.from({ length: DEGREE + 1 }, (_, j) => (1 - Math.cos((Math.PI * j) / DEGREE)) / 2);
const RULE = gaussLegendre(8);
const CELL_LOG_ODDS = [-28, -22, -17, -13, -10, -7, -5, -3, -1.5, 0, 1.5, 3, 5, 7, 10, 14, 19, 25, 32, 40];
const MOST_WEIGHTS = 4e6;

/** SLOPES[j][n] is the coefficient of the Chebyshev polynomial T_n in the derivative of node j's polynomial. */
const SLOPES = Array.from(NODES, (_, j) => {
  const series = solveAugmented(
    Array.from(NODES, (node, i) =>
      Float64Array.from({ length: DEGREE + 2 }, (_, n) =>
        n > DEGREE ? Number(i === j) : Math.cos(n * Math.acos(2 * node - 1)),
      ),
    ),
  );
  const slope = new Float64Array(DEGREE + 2);
  for (let n = DEGREE; n > 0; n--) slope[n - 1] = slope[n + 1] + 4 * n * series[n];
  slope[0] /= 2;
  return slope;
});

/** Renewal grids for a wait without atoms. Functions of time are polynomials on panels. */
export class Collocation {
  /** Edges in the wait, between which every kernel is smooth. */
  private readonly cells: readonly number[];
  /** Grids for different rates share most of their panels, and so most of their weights. */
  private readonly blocks = new Map<string, readonly Float64Array[]>();

  constructor(
    private readonly wait: Law,
    private readonly kernels: readonly Kernel[],
    private readonly solver: Solver,
  ) {
    const quantiles = [...CELL_LOG_ODDS, 60, 100, 200, 400]
      .filter((y) => y < 20 || wait.precision < 1e-12)
      .map(levelOfLogOdds)
      .map(({ above, below }) => wait.inverse(above, below));
    this.cells = halved(risingPoints([...wait.kinks, ...quantiles]), solver.resolution);
  }

  /** `edges` rise from 0 to the whole time, in the wait's unit. `timeAt` turns remaining time into calendar time. */
  grid(edges: readonly number[], timeAt: RealFunction): RenewalGrid {
    const rows: Row[] = [{ ended: 1, first: 0, weights: this.kernels.map(() => new Float64Array(0)) }];
    const times: number[] = [];
    let weights = 0;
    for (let panel = 0; panel + 1 < edges.length; panel++) {
      const [from, to] = [edges[panel], edges[panel + 1]];
      // The calendar jumps over a spell without arrivals, so each panel reads its ends from within.
      const inset = Math.min(4e-16 * edges[edges.length - 1], (to - from) / 100);
      for (const node of NODES) times.push(timeAt(from + inset + (to - from - 2 * inset) * node));
      if (panel > 0) rows.push(rows[rows.length - 1]);
      for (let j = 1; j <= DEGREE; j++) rows.push(this.row(edges, panel, from + (to - from) * NODES[j]));
      weights += DEGREE * rows[rows.length - 1].weights[0].length;
      if (weights > MOST_WEIGHTS / this.kernels.length) throw new TooFine();
    }
    return new RenewalGrid(Float64Array.from(times), rows, DEGREE + 1);
  }

  private row(edges: readonly number[], panel: number, remaining: number): Row {
    const whole = this.valuesAt(remaining);
    const blocks: (readonly Float64Array[])[] = [];
    for (let source = panel; source >= 0; source--) {
      blocks.unshift(this.block(remaining, edges[source], edges[source + 1]));
      const reached = blocks[0][this.kernels.length];
      if (reached[0] > 0 && reached.every((value, k) => value === whole[k])) break;
    }
    const weights = this.kernels.map((_, k) => {
      const joined = new Float64Array(blocks.length * (DEGREE + 1));
      blocks.forEach((block, i) => joined.set(block[k], i * (DEGREE + 1)));
      return joined;
    });
    return {
      ended: this.wait.survival(remaining),
      first: (panel + 1 - blocks.length) * (DEGREE + 1),
      weights,
    };
  }

  /**
   * The weights ∫ L(r - w) dK(w) of a panel's polynomials L for each kernel K, then the kernels' values at the far
   * end b. By parts they are ∫ -L'(r - w) (K(b) - K(w)) dw and an end term, which needs no density.
   */
  private block(remaining: number, from: number, to: number): readonly Float64Array[] {
    const key = `${remaining} ${from} ${to}`;
    const known = this.blocks.get(key);
    if (known) return known;
    const { cells, kernels, wait } = this;
    const [near, far, width] = [Math.max(0, remaining - to), remaining - from, to - from];
    const [atNear, atFar] = [this.valuesAt(near), this.valuesAt(far)];
    const moments = kernels.map(() => new Float64Array(DEGREE));
    const chebyshev = new Float64Array(DEGREE).fill(1);
    for (let start = near, cell = countUpTo(cells, near); start < far; cell++) {
      const end = Math.min(far, cells[cell] ?? far);
      for (let i = 0; i < RULE.nodes.length; i++) {
        const w = start + (end - start) * RULE.nodes[i];
        const x = (chebyshev[1] = (2 * (far - w)) / width - 1);
        for (let n = 2; n < DEGREE; n++) chebyshev[n] = 2 * x * chebyshev[n - 1] - chebyshev[n - 2];
        const level = levelAt(wait, w);
        for (let k = 0; k < kernels.length; k++) {
          const rest = ((atFar[k] - kernels[k](level)) * RULE.weights[i] * (end - start)) / width;
          for (let n = 0; n < DEGREE; n++) moments[k][n] += rest * chebyshev[n];
        }
      }
      start = end;
    }
    const own = NODES.findIndex((node) => from + width * node === remaining);
    const block: Float64Array[] = moments.map((moment, k) => {
      const weights = Float64Array.from(
        SLOPES,
        (slope) => -moment.reduce((sum, m, n) => sum + m * slope[n], 0),
      );
      weights[own < 0 ? DEGREE : own] += atFar[k] - atNear[k];
      return weights;
    });
    block.push(atFar);
    this.blocks.set(key, block);
    return block;
  }

  private valuesAt(w: number): Float64Array {
    const level = levelAt(this.wait, w);
    return Float64Array.from(this.kernels, (kernel) => (level.below > 0 ? kernel(level) : 0));
  }
}

/** The edges with every gap cut into 2^times equal parts. */
export function halved(edges: readonly number[], times: number): number[] {
  const parts = 2 ** times;
  const inner = (to: number, i: number): number[] =>
    Array.from({ length: parts - 1 }, (_, j) => edges[i] + ((to - edges[i]) * (j + 1)) / parts);
  return risingPoints([...edges, ...edges.slice(1).flatMap(inner)]);
}
