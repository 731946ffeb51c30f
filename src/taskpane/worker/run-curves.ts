import type { Interval as Simulated } from "../../core/simulation/interval.js";
import type { Observed } from "../../core/simulation/observed.js";
import type { Curve, Interval, RunResults, SamplePath } from "../runs/run.js";

const MOST_CURVE_POINTS = 100;
const MOST_PATH_POINTS = 2000;
const BARS = 50;

/** JSON has no infinity. */
export function saved({ value, error, low, high }: Simulated): Interval {
  return { value, error, low: Number.isFinite(low) ? low : null, high: Number.isFinite(high) ? high : null };
}

/** Digits that no chart can show would only fill the workbook's settings. */
function rounded(value: number): number {
  return Number(value.toPrecision(6));
}

export function curveOf(x: readonly number[], intervals: readonly Simulated[]): Curve {
  const column = (name: "value" | "low" | "high"): (number | null)[] =>
    intervals.map((each) => (Number.isFinite(each[name]) ? rounded(each[name]) : null));
  return { x, y: column("value"), low: column("low"), high: column("high") };
}

/** As many of these as the saved run has room for. */
export function samplePathsOf(paths: readonly SamplePath[]): SamplePath[] {
  let points = 0;
  return paths
    .filter(({ x }, i) => (points += x.length) <= MOST_PATH_POINTS || i === 0)
    .map(({ x, y, ruined }) => ({ x: x.map(rounded), y: y.map(rounded), ruined }));
}

/**
 * Over the positive amounts, down to the last few paths. They lie on a fixed ladder of powers, so that the exact
 * values already found still serve as the run goes on.
 */
export function exceedanceOf(observed: Observed): Curve | undefined {
  const positive = observed.countAbove(0);
  if (positive < 10) return undefined;
  const [low, high] = [Math.floor(0.9 * positive), 3].map((above) =>
    Math.log10(observed.ranked(observed.paths - above)),
  );
  if (!(high - low > 1e-9)) return undefined;
  const step = 2 ** Math.ceil(Math.log2((high - low) / MOST_CURVE_POINTS));
  const digits = 3 - Math.min(0, Math.floor(Math.log10(step)) + 1);
  const first = Math.ceil(low / step);
  const x = Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) =>
    Number((10 ** ((first + i) * step)).toPrecision(digits)),
  ).filter((amount) => observed.countAbove(amount) > 0);
  return curveOf(
    x,
    x.map((amount) => observed.probabilityAbove(amount)),
  );
}

/** Equal bars from the low end to a little past this level's quantile. */
export function histogramOf(observed: Observed, level: number): RunResults["histogram"] {
  const [low, middle, high] = [0.001, 0.5, 1 - (1 - level) / 4].map(
    (share) => observed.quantile(share).value,
  );
  if (!(high > low)) return undefined;
  // For a count, bars of a whole width hold equally many values.
  const isStep = (x: number): boolean =>
    Number.isInteger(x) && observed.countAbove(x) === observed.countAbove(x + 0.99);
  const isCount = high - low < 100 * BARS && [low, middle, high].every(isStep);
  const width = isCount ? Math.ceil((high - low + 1) / BARS) : (high - low) / BARS;
  const bars = isCount ? Math.ceil((high - low + 1) / width) : BARS;
  const edges = Array.from({ length: bars + 1 }, (_, i) => low - (isCount ? 0.5 : 0) + i * width);
  // The first bar takes in its own lower edge, where a loss often has an atom.
  const above = edges.map((edge, i) => observed.countAbove(i === 0 ? edge - 1e-9 * (high - low) : edge));
  return {
    edges,
    probabilities: above.slice(1).map((count, i) => rounded((above[i] - count) / observed.paths)),
  };
}
