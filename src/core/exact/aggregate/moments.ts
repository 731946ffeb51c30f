/** Taylor coefficients of a moment generating function: E[X^j] / j! for j = 0, 1, ... */
export type Series = readonly number[];

/** The moments of a part of a law: its probability, and the series given that part. */
export interface Moments {
  readonly logMass: number;
  readonly series: Series;
}

/** The series of the constant 0. */
export function unitSeries(length: number): number[] {
  return Array.from({ length }, (_, j) => (j === 0 ? 1 : 0));
}

/** The series of an independent sum. */
export function times(a: Series, b: Series): number[] {
  return a.map((_, k) => {
    let sum = 0;
    for (let j = 0; j <= k; j++) sum += a[j] && b[k - j] && a[j] * b[k - j];
    return sum;
  });
}

export function weightedSum(parts: readonly Series[], weights: readonly number[]): number[] {
  return parts[0].map((_, j) =>
    parts.reduce((sum, part, i) => sum + (weights[i] && weights[i] * part[j]), 0),
  );
}

/** The series with its mass multiplied in. */
export function weighed({ logMass, series }: Moments): number[] {
  return weightedSum([series], [Math.exp(logMass)]);
}

/** The part together with `share` of another, whose series has its mass multiplied in. */
export function joined(part: Moments, other: Series, share = 1): Moments {
  const total = weightedSum([weighed(part), other], [1, share]);
  if (total[0] === 0) return part;
  const lessOne = Math.expm1(part.logMass) + share * other[0];
  return {
    logMass: Math.min(0, lessOne > -0.5 ? Math.log1p(lessOne) : Math.log(total[0])),
    series: total.map((term) => term / total[0]),
  };
}

/** E[(X - x)^order], over whatever mass the series holds. */
export function momentAbout(series: Series, order: number, x: number): number {
  let sum = 0;
  for (let j = order, factor = 1; j >= 0; j--) {
    sum += factor * series[j];
    factor *= -x / (order - j + 1);
  }
  return sum * factorial(order);
}

export function factorial(n: number): number {
  return n <= 1 ? 1 : n * factorial(n - 1);
}

/** ln Σ weight e^cumulant for weights that add up to 1, with relative accuracy near 0. */
export function mixedCumulant(weights: readonly number[], cumulants: readonly number[]): number {
  let lessOne = 0;
  let largest = -Infinity;
  for (let i = 0; i < weights.length; i++) {
    if (weights[i] === 0) continue;
    lessOne += weights[i] * Math.expm1(cumulants[i]);
    largest = Math.max(largest, cumulants[i]);
  }
  if (lessOne > -0.5 && lessOne < Infinity) return Math.log1p(lessOne);
  if (!Number.isFinite(largest)) return largest;
  let sum = 0;
  for (let i = 0; i < weights.length; i++) sum += weights[i] && weights[i] * Math.exp(cumulants[i] - largest);
  return largest + Math.log(sum);
}

/** The weights of the same mixture after tilting. All 0 if no mass is left. */
export function tiltedWeights(weights: readonly number[], cumulants: readonly number[]): number[] {
  const whole = mixedCumulant(weights, cumulants);
  const tilted = weights.map((weight, i) =>
    weight > 0 && whole > -Infinity ? Math.exp(Math.log(weight) + cumulants[i] - whole) : 0,
  );
  const total = tilted.reduce((sum, weight) => sum + weight, 0);
  return tilted.map((weight) => weight && weight / total);
}
