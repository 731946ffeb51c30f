import { gaussLegendre } from "../../../numerics/quadrature.js";
import type { RealFunction } from "../../../numerics/roots.js";

/** A polynomial in t, which runs from -1 at `from` to 1 at `to`. Coefficients from the constant up. */
export interface Piece {
  readonly from: number;
  readonly to: number;
  readonly coefficients: readonly number[];
}

const TAYLOR_TERMS = 18;

export function valueOn({ from, to, coefficients }: Piece, x: number): number {
  const t = (2 * (x - from)) / (to - from) - 1;
  return coefficients.reduceRight((value, coefficient) => value * t + coefficient, 0);
}

/** The polynomial through `count` Gauss nodes, and the size of its last two Legendre terms. */
export function fitPiece(
  f: RealFunction,
  from: number,
  to: number,
  count: number,
): Piece & { error: number } {
  const { nodes, weights } = gaussLegendre(count);
  const values = nodes.map((node, i) => weights[i] * f(from + (to - from) * node));
  const coefficients = new Array<number>(count).fill(0);
  let [before, legendre, error] = [[0], [1], 0];
  for (let k = 0; k < count; k++) {
    const basis = { from: 0, to: 1, coefficients: legendre };
    const size = (2 * k + 1) * values.reduce((sum, value, i) => sum + value * valueOn(basis, nodes[i]), 0);
    legendre.forEach((term, j) => (coefficients[j] += size * term));
    if (k >= count - 2) error += Math.abs(size);
    const next = [0, ...legendre].map((term, j) => ((2 * k + 1) * term - k * (before[j] ?? 0)) / (k + 1));
    [before, legendre] = [legendre, next];
  }
  return { from, to, coefficients, error };
}

/** ∫ piece(s) e^(offset + κs) ds in closed form, so that no frequency is too high for it. */
export class PieceTransform {
  /** The last result. */
  re = 0;
  im = 0;
  private readonly middle: number;
  private readonly half: number;
  /** ∫ t^n piece dt / n!, for a small κ. */
  private readonly moments = new Float64Array(TAYLOR_TERMS);
  /** (-1)^n times the nth derivative at each end, for integration by parts. */
  private readonly atStart: Float64Array;
  private readonly atEnd: Float64Array;

  constructor({ from, to, coefficients }: Piece) {
    this.middle = (from + to) / 2;
    this.half = (to - from) / 2;
    for (let n = 0, factorial = 1; n < TAYLOR_TERMS; factorial *= ++n) {
      for (let j = n % 2; j < coefficients.length; j += 2) {
        this.moments[n] += (2 * coefficients[j]) / (n + j + 1) / factorial;
      }
    }
    this.atStart = new Float64Array(coefficients.length);
    this.atEnd = new Float64Array(coefficients.length);
    for (let n = 0, terms = coefficients; terms.length > 0; n++) {
      this.atStart[n] = terms.reduceRight((value, term) => term - value, 0);
      this.atEnd[n] = terms.reduce((value, term) => value + term, 0);
      terms = terms.slice(1).map((term, j) => -(j + 1) * term);
    }
  }

  evaluate(offset: number, kappaRe: number, kappaIm: number): void {
    const { middle, half } = this;
    const x = kappaRe * half;
    const y = kappaIm * half;
    const square = x * x + y * y;
    const level = offset + kappaRe * middle;
    this.re = this.im = 0;
    if (square <= 1) {
      this.add(this.moments, x, y, half * Math.exp(level), kappaIm * middle);
      return;
    }
    const inverseRe = x / square;
    const inverseIm = -y / square;
    this.add(this.atEnd, inverseRe, inverseIm, half * Math.exp(level + x), kappaIm * middle + y);
    this.add(this.atStart, inverseRe, inverseIm, -half * Math.exp(level - x), kappaIm * middle - y);
    const re = this.re * inverseRe - this.im * inverseIm;
    this.im = this.re * inverseIm + this.im * inverseRe;
    this.re = re;
  }

  /** Adds size e^(i angle) Σ terms[n] (x + iy)^n. */
  private add(terms: Float64Array, x: number, y: number, size: number, angle: number): void {
    let re = 0;
    let im = 0;
    for (let n = terms.length - 1; n >= 0; n--) {
      const next = re * x - im * y + terms[n];
      im = re * y + im * x;
      re = next;
    }
    const cos = size * Math.cos(angle);
    const sin = size * Math.sin(angle);
    this.re += re * cos - im * sin;
    this.im += re * sin + im * cos;
  }
}
