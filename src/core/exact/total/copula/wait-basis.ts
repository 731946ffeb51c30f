import { NotApplicable } from "../../../errors.js";
import { type Level, waitLevel } from "../../../laws/level.js";
import type { Copula } from "../../../models/copula.js";
import { gaussLegendre } from "../../../numerics/quadrature.js";
import { TooFine } from "../../refine.js";

const MOST_LEVELS = 96;
/**
 * Beyond its span a polynomial in the wait magnifies rounding by up to e to this power for each term, so its
 * coefficients must fall at least as fast.
 */
const LEAST_SPAN_GAIN = 1.75;

/**
 * The claim's transform a(w) after a wait w, as the polynomial through its values at a few waits: Σ α_k P_k(1 - 2y)
 * in Legendre polynomials. The variable y is the wait's level, or w / `span` where there is one. The functions
 * e_k(w) = P_k(1 - 2y) e^-w then obey
 *
 *   e_k' = -decay(k) e_k - coupling Σ (2j + 1) e_j,   over j = k - 1, k - 1 - stride, ...
 */
export class WaitBasis {
  readonly levels: readonly Level[];
  /** The share of the range of y that each level stands for. */
  readonly shares: Float64Array;
  /** α_k is the sum over the levels j of `projection[k][j]` times the value there. */
  readonly projection: Float64Array[];
  readonly coupling: number;
  readonly stride: 1 | 2;

  constructor(
    readonly size: number,
    readonly span?: number,
  ) {
    const { nodes, weights } = gaussLegendre(size);
    this.levels = Array.from(nodes, (y) => (span ? waitLevel(span * y) : { below: y, above: 1 - y }));
    this.shares = weights;
    this.coupling = span ? 2 / span : 1;
    this.stride = span ? 2 : 1;
    const legendre = [nodes.map(() => 1), nodes.map((y) => 1 - 2 * y)];
    for (let k = 2; k < size; k++) {
      legendre[k] = legendre[1].map(
        (x, j) => ((2 * k - 1) * x * legendre[k - 1][j] - (k - 1) * legendre[k - 2][j]) / k,
      );
    }
    this.projection = legendre.map((row, k) => row.map((value, j) => (2 * k + 1) * weights[j] * value));
  }

  decay(k: number): number {
    return this.span ? 1 : k + 1;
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

/** A basis whose error at least halves with each step in resolution. `claims` is the number expected. */
export function waitBasis(tie: Copula, claims: number, resolution: number): WaitBasis {
  if (tie.family === "MarshallOlkin" || tie.family === "GumbelBarnett") {
    throw new NotApplicable(`There is no exact method for the ${tie.family} copula. Use the method "auto".`);
  }
  // FGM is linear in the level.
  if (tie.family === "FGM") return new WaitBasis(2);
  // With a fraction of a claim, only the short waits that fit in the horizon need following.
  const spanGain = Math.min(Math.asinh(Math.PI / claims), gainOf(tie, claims));
  const span = spanGain >= LEAST_SPAN_GAIN ? claims : undefined;
  const gain = span ? spanGain : gainOf(tie, 1);
  const ofTail = tie.family === "Frank" ? 2 * Math.sqrt(Math.abs(tie.theta) * (span ?? 1)) : 0;
  let size = Math.ceil(2 + Math.max(ofTail, Math.min(4 / gain, tie.family === "Frank" ? 24 : 8)));
  for (let step = 0; step < resolution && gain * size < 36; step++) {
    size += Math.ceil(Math.min(1.5 / gain, 0.42 * size));
  }
  if (size > MOST_LEVELS) throw new TooFine();
  return new WaitBasis(size, span);
}

/**
 * On the levels from 0 to `range`, each term divides the error by e to this power. The nearest pole sets it: π / θ
 * off the axis for Frank, and at the level 1 - 1 / θ for AMH.
 */
function gainOf({ family, theta }: { family: string; theta: number }, range: number): number {
  const strength = Math.abs(theta) * range;
  if (family === "Frank") return Math.asinh((2 * Math.PI) / strength);
  return Math.acosh(1 + (2 * (1 - Math.max(0, theta))) / strength);
}
