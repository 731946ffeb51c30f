/** A simulated value, its standard error and its 95% interval. An end is infinite where the paths set no bound. */
export interface Interval {
  readonly value: number;
  readonly error: number;
  readonly low: number;
  readonly high: number;
}

export const Z_95 = 1.959964;

export function normalInterval(value: number, error: number): Interval {
  return { value, error, low: value - Z_95 * error, high: value + Z_95 * error };
}

/** Wilson's (1927) interval, which keeps its width where the event is rare or has not been seen. */
export function proportion(count: number, paths: number): Interval {
  const value = count / paths;
  const z2 = Z_95 * Z_95;
  const centre = (count + z2 / 2) / (paths + z2);
  const reach = (Z_95 * Math.sqrt(count * (1 - value) + z2 / 4)) / (paths + z2);
  const low = count === 0 ? 0 : centre - reach;
  return { value, error: Math.sqrt((value * (1 - value)) / paths), low, high: Math.min(1, centre + reach) };
}

/** The standard error as a share of the value, or what the interval implies if that is worse. */
export function relativeError({ value, error, low, high }: Interval): number {
  const worst = Math.max(error, (high - low) / (2.5 * Z_95));
  return worst === 0 ? 0 : worst / Math.abs(value);
}
