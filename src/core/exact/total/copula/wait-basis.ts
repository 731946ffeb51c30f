import type { Level } from "../../../laws/level.js";
import { gaussLegendre } from "../../../numerics/quadrature.js";

/**
 * The claim's transform a(v) given the level v of its wait, as the polynomial through its values at a few levels.
 * It is written in Legendre polynomials P_k(1 - 2v), which keep the equations in time well conditioned.
 */
export class WaitBasis {
  readonly levels: readonly Level[];
  /** The share of the waits that each level stands for. */
  readonly shares: Float64Array;
  /** Coefficient k is the sum over the levels j of `projection[k][j]` times the value there. */
  readonly projection: Float64Array[];

  constructor(readonly size: number) {
    const { nodes, weights } = gaussLegendre(size);
    this.levels = Array.from(nodes, (below) => ({ below, above: 1 - below }));
    this.shares = weights;
    const legendre = [nodes.map(() => 1), nodes.map((v) => 1 - 2 * v)];
    for (let k = 2; k < size; k++) {
      legendre[k] = legendre[1].map(
        (x, j) => ((2 * k - 1) * x * legendre[k - 1][j] - (k - 1) * legendre[k - 2][j]) / k,
      );
    }
    this.projection = legendre.map((row, k) => row.map((value, j) => (2 * k + 1) * weights[j] * value));
  }

  coefficients(values: ArrayLike<number>, into: Float64Array = new Float64Array(this.size)): Float64Array {
    for (let k = 0; k < this.size; k++) {
      const row = this.projection[k];
      let sum = 0;
      for (let j = 0; j < row.length; j++) sum += row[j] * values[j];
      into[k] = sum;
    }
    return into;
  }
}
