import { kaplanMeier } from "./kaplan-meier.js";
import { lastOf, type Sample } from "./sample.js";

/** What lies strictly above a threshold. */
export interface Exceedance {
  readonly threshold: number;
  /** Censored values included. */
  readonly count: number;
  /** The area under the Kaplan-Meier curve. If the largest value is censored, it is a lower bound. */
  readonly meanExcess: number;
}

/** Up to `most` rising indexes below `length`: evenly spread in the logarithm of their distance from the top. */
export function thinnedFromTop(length: number, most: number): number[] {
  const indexes: number[] = [];
  for (let distance = 1; distance <= length;) {
    indexes.push(length - distance);
    const left = Math.max(1, most - indexes.length);
    distance = Math.max(distance + 1, Math.round(distance * (length / distance) ** (1 / left)));
  }
  return indexes.reverse();
}

/** At each of these rising indexes into the observed values. Something must lie above the last one. */
export function exceedancesAt(sample: Sample, indexes: readonly number[]): Exceedance[] {
  const { observed, censored } = sample;
  const reach = kaplanMeier(sample);
  const found: Exceedance[] = [];
  let [area, count, next] = [0, 0, censored.values.length - 1];
  for (let i = observed.values.length - 1; found.length < indexes.length; i--) {
    const threshold = observed.values[i];
    area += reach[i + 1] * ((observed.values[i + 1] ?? sample.largest) - threshold);
    for (; censored.values[next] > threshold; next--) count += censored.weights[next];
    if (i === indexes[indexes.length - 1 - found.length]) {
      found.push({ threshold, count, meanExcess: area / reach[i + 1] });
    }
    count += observed.weights[i];
  }
  return found.reverse();
}

/** How many of the observed values have something above them. */
export function thresholdCount({ observed, largest }: Sample): number {
  return observed.values.length - (lastOf(observed.values) === largest ? 1 : 0);
}
