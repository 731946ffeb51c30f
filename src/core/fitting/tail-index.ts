import { NoAnswer } from "../errors.js";
import { countUpTo } from "../numerics/roots.js";
import { type Exceedance, exceedancesAt, thinnedFromTop, thresholdCount } from "./exceedances.js";
import { sampleOf } from "./sample.js";

export interface TailIndexRow extends Exceedance {
  /** Hill's (1975) estimate of the tail index: the count above over the sum of ln(value / threshold). */
  readonly index: number;
  /** If the tail is Pareto from the threshold on. */
  readonly standardError: number;
}

const MOST_ROWS = 50;

/** The thresholds are positive values from the data, rising, and closer together towards the top. */
export function tailIndexTable(values: ArrayLike<number>): TailIndexRow[] {
  const sample = sampleOf({ values });
  const { observed } = sample;
  const first = countUpTo(observed.values, 0);
  const indexes = thinnedFromTop(thresholdCount(sample) - first, MOST_ROWS).map((i) => first + i);
  if (indexes.length === 0) {
    throw new NoAnswer("data must hold at least 2 different values above 0 to estimate a tail index.");
  }
  // Summed from the top in steps between neighbours, so that nothing cancels.
  const logExcess = new Float64Array(observed.values.length);
  for (let i = observed.values.length - 2, above = 0; i >= first; i--) {
    above += observed.weights[i + 1];
    const step = Math.log1p((observed.values[i + 1] - observed.values[i]) / observed.values[i]);
    logExcess[i] = logExcess[i + 1] + above * step;
  }
  return exceedancesAt(sample, indexes).map((row, k) => {
    const index = row.count / logExcess[indexes[k]];
    return { ...row, index, standardError: index / Math.sqrt(row.count) };
  });
}
