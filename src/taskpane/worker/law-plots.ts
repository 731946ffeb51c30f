import { BadInput } from "../../core/errors.js";
import type { Law } from "../../core/laws/law.js";
import type { Plot } from "../charts/plot.js";
import { formatNumber, formatPercent } from "../format.js";
import { exceedanceAxes } from "../runs/plots.js";

const MOST_BARS = 80;
const TAIL_POINTS = 120;
/** An atom at either end with more probability than this would flatten the rest of the plot. */
const LARGE_ATOM = 0.01;
const LARGE_STEP = 0.2;

function spaced(from: number, to: number, steps: number, log = false): number[] {
  if (log) return spaced(Math.log(from), Math.log(to), steps).map(Math.exp);
  return Array.from({ length: steps + 1 }, (_, i) => from + ((to - from) * i) / steps);
}

/** Bars for a law with few values. Otherwise the mean density in each bin, which needs no smoothness. */
export function distributionOf(law: Law, bins: number, title: string): { plot: Plot; note?: string } {
  const values = fewValuesOf(law);
  return values ? { plot: barsOf(law, values, title) } : densityOf(law, bins, title);
}

function barsOf(law: Law, values: readonly number[], title: string): Plot {
  const masses = values.map(
    (value, i) => law.cdf(value) - (i > 0 ? law.cdf(values[i - 1]) : law.probabilityBelow(value)),
  );
  return {
    title,
    x: { label: "Value", whole: values.every(Number.isInteger) },
    y: { label: "Probability", fromZero: true },
    xs: values,
    series: [{ label: "Probability", values: masses, tone: "blue", shape: "bars" }],
  };
}

function densityOf(law: Law, bins: number, title: string): { plot: Plot; note?: string } {
  const ends = [law.min, law.max].map((at) => ({ at, mass: Number.isFinite(at) ? law.atoms.massAt(at) : 0 }));
  const large = ends.filter(({ mass }) => mass > (law.isDiscrete ? LARGE_STEP : LARGE_ATOM));
  const [bottom, top] = ends.map((end) => (large.includes(end) ? end.mass : 0));
  const edges = edgesOf((share) => law.quantile(bottom + share * (1 - bottom - top)), law.isDiscrete, bins);
  const levels = edges.map((edge) => Math.max(bottom, Math.min(law.cdf(edge), 1 - top)));
  const density = levels.slice(1).map((level, i) => Math.max(0, level - levels[i]) / (edges[1] - edges[0]));
  const plot: Plot = {
    title,
    x: { label: "Amount" },
    y: { label: "Density", fromZero: true },
    xs: edges.slice(1).map((edge, i) => (edge + edges[i]) / 2),
    series: [{ label: "Density", values: density, tone: "blue", shape: "area" }],
  };
  const leftOut = large
    .map(({ at, mass }) => `${formatPercent(mass, 3)} at ${formatNumber(at)}`)
    .join(" and ");
  return { plot, note: leftOut && `The density leaves out a probability of ${leftOut}.` };
}

/** They stop short of a tail so heavy that it would squeeze the body into one bin. */
function edgesOf(quantile: (level: number) => number, isDiscrete: boolean, bins: number): number[] {
  const [low, middle, far] = [0.0005, 0.5, 0.995].map(quantile);
  const near = Math.max(quantile(0.85), middle + 12 * (middle - low));
  const high = near > low ? Math.min(near, far) : far;
  if (!Number.isFinite(high - low)) throw overflow();
  if (high === low) return [];
  if (!isDiscrete || ![low, middle, far].every(Number.isInteger)) return spaced(low, high, bins);
  // Bins of a whole width hold equally many whole numbers.
  const width = Math.ceil((high - low) / bins);
  return Array.from({ length: Math.ceil((high - low + 1) / width) + 1 }, (_, i) => low - 0.5 + i * width);
}

/** The values that hold nearly all the probability, if they are few. */
function fewValuesOf(law: Law): number[] | undefined {
  if (!law.isDiscrete) return undefined;
  const values = [law.quantile(1e-4)];
  for (let beyond = law.survival(values[0]); beyond > 1e-4; beyond = law.survival(values.at(-1)!)) {
    if (values.push(law.inverseSurvival(beyond * (1 - 1e-5))) > MOST_BARS) return undefined;
  }
  return values;
}

/** Down to the probability `rarest`. */
export function tailOf(law: Law, rarest: number, title: string): Plot {
  const positive = law.survival(0);
  const start = law.inverseSurvival(0.9 * (law.min >= 0 && positive > 0 ? positive : 1));
  const end = law.inverseSurvival(rarest * (positive || 1));
  if (!Number.isFinite(end - start)) throw overflow();
  const xs = end > start ? spaced(start, end, TAIL_POINTS, start > 0) : [start];
  const values = xs.map((amount) => law.survival(amount));
  return { title, ...exceedanceAxes(xs), xs, series: [{ label: "P(X > amount)", values, tone: "blue" }] };
}

function overflow(): BadInput {
  return new BadInput(
    "This model's amounts overflow. Check its parameters: Lognormal takes the mean and standard deviation of the " +
      "logarithm, and LognormalMoments those of the claim.",
  );
}
