import { BadInput } from "../../core/errors.js";
import type { Law } from "../../core/laws/law.js";
import type { Plot } from "../charts/plot.js";
import { formatNumber, formatPercent } from "../format.js";
import { exceedanceAxes } from "../runs/plots.js";

const MOST_BARS = 80;
const TAIL_POINTS = 120;
/** An atom at either end with more probability than this would flatten the rest of the plot. */
const LARGE_ATOM = 0.01;

function spaced(from: number, to: number, steps: number, log = false): number[] {
  if (log) return spaced(Math.log(from), Math.log(to), steps).map(Math.exp);
  return Array.from({ length: steps + 1 }, (_, i) => from + ((to - from) * i) / steps);
}

/** Bars for a law with few values. Otherwise the mean density in each bin, which needs no smoothness. */
export function distributionOf(law: Law, bins: number, title: string): { plot: Plot; note?: string } {
  const values = fewValuesOf(law);
  if (values) {
    const masses = values.map(
      (value, i) => law.cdf(value) - (i > 0 ? law.cdf(values[i - 1]) : law.probabilityBelow(value)),
    );
    const axes = {
      x: { label: "Value", whole: values.every(Number.isInteger) },
      y: { label: "Probability", fromZero: true },
    };
    return {
      plot: {
        title,
        ...axes,
        xs: values,
        series: [{ label: "Probability", values: masses, tone: "blue", shape: "bars" }],
      },
    };
  }
  const [bottom, top] = [law.min, law.max].map((end) => {
    const mass = Number.isFinite(end) ? law.atoms.massAt(end) : 0;
    return mass > LARGE_ATOM ? mass : 0;
  });
  const between = (share: number): number => law.quantile(bottom + share * (1 - bottom - top));
  const [low, middle] = [between(0.0005), between(0.5)];
  const high = Math.min(between(0.995), Math.max(between(0.75), middle + 12 * (middle - low)));
  if (!Number.isFinite(high - low)) throw overflow();
  // Bins of a whole width hold equally many whole numbers.
  const isWhole = law.isDiscrete && [low, middle, high].every(Number.isInteger);
  const width = isWhole ? Math.ceil((high - low) / bins) : (high - low) / bins;
  const edges =
    width > 0
      ? spaced(
          low,
          low + width * Math.ceil((high - low) / width - 1e-9),
          Math.ceil((high - low) / width - 1e-9),
        )
      : [];
  const cumulative = edges.map((edge) => Math.min(law.cdf(edge), 1 - top));
  const density = cumulative.slice(1).map((level, i) => Math.max(0, level - cumulative[i]) / width);
  const xs = edges.slice(1).map((edge) => edge - width / 2);
  const atoms = [
    ...(bottom ? [`${formatPercent(bottom, 3)} at ${formatNumber(law.min)}`] : []),
    ...(top ? [`${formatPercent(top, 3)} at ${formatNumber(law.max)}`] : []),
  ];
  const axes = { x: { label: "Amount" }, y: { label: "Density", fromZero: true } };
  return {
    plot: {
      title,
      ...axes,
      xs,
      series: [{ label: "Density", values: density, tone: "blue", shape: "area" }],
    },
    note: atoms.length > 0 ? `The density leaves out a probability of ${atoms.join(" and ")}.` : undefined,
  };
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
