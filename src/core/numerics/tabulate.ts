import { seriesAt } from "./chebyshev.js";
import { countUpTo, type RealFunction } from "./roots.js";

const SIZE = 16;
const COSINES = Array.from({ length: SIZE }, (_, n) =>
  Float64Array.from({ length: SIZE }, (_, j) => Math.cos((Math.PI * n * (j + 0.5)) / SIZE)),
);

/** The Chebyshev series of f on an interval. Its ends are not evaluated, so f may jump there. */
export function chebyshevSeries(f: RealFunction, from: number, to: number): Float64Array {
  const values = COSINES[1].map((x) => f(from + ((to - from) * (1 + x)) / 2));
  return Float64Array.from(
    COSINES,
    (row, n) => (row.reduce((sum, cosine, j) => sum + cosine * values[j], 0) * (n > 0 ? 2 : 1)) / SIZE,
  );
}

/** The size of a series' terms from `degree` on. */
export function seriesRemainder(series: Float64Array, degree = SIZE - 2): number {
  return series.subarray(degree).reduce((sum, term) => sum + Math.abs(term), 0);
}

/** Whether an error is small enough on this interval, where the function is about `size`. */
export type Acceptance = (error: number, size: number, from: number, to: number) => boolean;

interface Piece {
  readonly from: number;
  readonly to: number;
  series?: Float64Array;
  halves?: readonly [Piece, Piece];
}

/**
 * A fast copy of a costly function that is smooth between the rising `edges`, and is taken as constant outside
 * them. A piece is fitted when it is first read, and halved until it is accepted, at most `depth` times.
 */
export function tabulated(
  f: RealFunction,
  edges: readonly number[],
  accept: Acceptance,
  depth: number,
): RealFunction {
  const pieces: Piece[] = edges.slice(1).map((to, i) => ({ from: edges[i], to }));
  return (at) => {
    const x = Math.min(Math.max(at, edges[0]), edges[pieces.length]);
    let piece = pieces[Math.min(countUpTo(edges, x), pieces.length) - 1];
    for (let left = depth; ; left--) {
      const { from, to, series, halves } = piece;
      if (series) return seriesAt(series, (x - from - (to - x)) / (to - from));
      if (halves) piece = halves[x < halves[0].to ? 0 : 1];
      else fit(piece, f, left++ > 0 ? accept : () => true);
    }
  };
}

function fit(piece: Piece, f: RealFunction, accept: Acceptance): void {
  const { from, to } = piece;
  const series = chebyshevSeries(f, from, to);
  const middle = (from + to) / 2;
  if (accept(seriesRemainder(series), Math.abs(series[0]), from, to)) piece.series = series;
  else {
    piece.halves = [
      { from, to: middle },
      { from: middle, to },
    ];
  }
}
