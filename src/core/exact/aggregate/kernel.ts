/**
 * Lagrange interpolation through eight lattice points. Sharing a mass among them with these weights keeps its
 * first seven moments, so the lattice need only resolve the total, however rough or small the single claims are.
 * A central stencil never amplifies a frequency, which keeps the generating functions stable.
 */
export const STENCIL = 8;

/** The stencil of a point in cell i runs from i - BEHIND to i + AHEAD. */
export const BEHIND = 3;
export const AHEAD = STENCIL - 1 - BEHIND;

const OFFSETS = Array.from({ length: STENCIL }, (_, m) => m - BEHIND);
const SCALES = OFFSETS.map((own) =>
  OFFSETS.reduce((scale, other) => (other === own ? scale : scale / (own - other)), 1),
);

/** Writes the weights of a point at fraction t of its cell. */
export function stencilWeights(t: number, weights: Float64Array): void {
  let product = 1;
  for (let m = 0; m < STENCIL; m++) {
    weights[m] = product * SCALES[m];
    product *= t - (m - BEHIND);
  }
  product = 1;
  for (let m = STENCIL - 1; m >= 0; m--) {
    weights[m] *= product;
    product *= t - (m - BEHIND);
  }
}

/** Coefficients, from the constant up. */
type Polynomial = readonly number[];

const BASIS: readonly Polynomial[] = OFFSETS.map((own, m) =>
  OFFSETS.filter((other) => other !== own).reduce(
    (product, other) => [...product, 0].map((term, j) => (product[j - 1] ?? 0) - other * term),
    [SCALES[m]],
  ),
);

const integrals: (readonly Polynomial[])[] = [];

/** For each stencil point, ∫ (y - t)^order K(y) dy over y > t, where K interpolates a unit mass at that point. */
export function tailWeights(order: number): readonly Polynomial[] {
  if (integrals[order]) return integrals[order];
  const slopes = order === 0 ? BASIS : tailWeights(order - 1);
  // At t = 1 a point's weight is that of the point before it at t = 0.
  let atOne = 0;
  return (integrals[order] = slopes.map((slope) => {
    const terms = slope.map((term, j) => (-Math.max(order, 1) * term) / (j + 1));
    atOne -= terms.reduce((sum, term) => sum + term, 0);
    return [atOne, ...terms];
  }));
}

export function valueAt(polynomial: Polynomial, t: number): number {
  let value = 0;
  for (let j = polynomial.length - 1; j >= 0; j--) value = value * t + polynomial[j];
  return value;
}
