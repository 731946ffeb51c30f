import type { Interval as Simulated } from "../../core/simulation/interval.js";
import type { Observed } from "../../core/simulation/observed.js";
import type { Curve, Interval, RunResults } from "../runs/run.js";

const CURVE_POINTS = 60;
const BARS = 50;

/** JSON has no infinity. */
export function saved({ value, error, low, high }: Simulated): Interval {
  return { value, error, low: Number.isFinite(low) ? low : null, high: Number.isFinite(high) ? high : null };
}

export function curveOf(x: readonly number[], intervals: readonly Simulated[]): Curve {
  const column = (name: "value" | "low" | "high"): (number | null)[] =>
    intervals.map((each) => saved(each)[name]);
  return { x, y: column("value"), low: column("low"), high: column("high") };
}

/** At evenly spaced logarithms of the probability, down to the last few paths. Log axes show positive amounts only. */
export function exceedanceOf(observed: Observed): Curve | undefined {
  const top = 0.9 * observed.countAbove(0);
  const counts = Array.from(
    { length: CURVE_POINTS },
    (_, i) => top * (Math.min(top, 3) / top) ** (i / (CURVE_POINTS - 1)),
  );
  const amounts =
    top < 1 ? [] : [...new Set(counts.map((count) => observed.ranked(observed.paths - Math.ceil(count))))];
  const x = amounts.filter((amount) => amount > 0 && observed.countAbove(amount) > 0);
  return x.length > 1
    ? curveOf(
        x,
        x.map((amount) => observed.probabilityAbove(amount)),
      )
    : undefined;
}

/** Equal bars from the low end to a little past this level's quantile. */
export function histogramOf(observed: Observed, level: number): RunResults["histogram"] {
  const [low, high] = [0.001, 1 - (1 - level) / 4].map((share) => observed.quantile(share).value);
  if (!(high > low)) return undefined;
  const edges = Array.from({ length: BARS + 1 }, (_, i) => low + ((high - low) * i) / BARS);
  // The first bar takes in its own lower edge, where a loss often has an atom.
  const above = edges.map((edge, i) => observed.countAbove(i === 0 ? edge - 1e-9 * (high - low) : edge));
  return { edges, probabilities: above.slice(1).map((count, i) => (above[i] - count) / observed.paths) };
}
