const cosines = new Map<number, Float64Array>();

/** cos(πk / degree) for k = 0, ..., 2 degree - 1. */
function cosinesOf(degree: number): Float64Array {
  const known = cosines.get(degree);
  if (known) return known;
  const table = Float64Array.from({ length: 2 * degree }, (_, k) => Math.cos((Math.PI * k) / degree));
  cosines.set(degree, table);
  return table;
}

/** The degree + 1 Chebyshev-Lobatto points, rising. They include both ends, so no step of a monotone function escapes. */
export function lobattoPoints(degree: number, from: number, to: number): Float64Array {
  const points = cosinesOf(degree)
    .slice(0, degree + 1)
    .map((cosine) => from + ((to - from) * (1 - cosine)) / 2);
  points[degree] = to;
  return points;
}

/** The Chebyshev series through these values at the Lobatto points. */
export function lobattoSeries(values: Float64Array): Float64Array {
  const degree = values.length - 1;
  const table = cosinesOf(degree);
  const series = new Float64Array(degree + 1);
  for (let n = 0; n <= degree; n++) {
    let sum = (values[degree] + (n % 2 ? -values[0] : values[0])) / 2;
    for (let j = 1; j < degree; j++) sum += values[degree - j] * table[(n * j) % (2 * degree)];
    series[n] = ((n === 0 || n === degree ? 1 : 2) * sum) / degree;
  }
  return series;
}

/** The series of the derivative, on an interval of this width. */
export function derivativeSeries(series: Float64Array, width: number): Float64Array {
  const slopes = new Float64Array(series.length + 1);
  for (let n = series.length - 1; n > 0; n--) slopes[n - 1] = slopes[n + 1] + (4 * n * series[n]) / width;
  slopes[0] /= 2;
  return slopes.slice(0, Math.max(1, series.length - 1));
}

/** Clenshaw's recurrence, for x in [-1, 1]. */
export function seriesAt(series: Float64Array, x: number): number {
  let next = 0;
  let later = 0;
  for (let n = series.length - 1; n > 0; n--) {
    const term = series[n] - later + 2 * x * next;
    later = next;
    next = term;
  }
  return series[0] + x * next - later;
}
