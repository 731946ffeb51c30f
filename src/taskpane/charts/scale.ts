import { formatCompact } from "../format.js";
import type { Axis, Values } from "./plot.js";

/** Maps an axis onto 0 to 1, so that drawing is the same in any currency unit. */
export interface Scale {
  /** Null where the axis cannot show the value. */
  place(value: number | null): number | null;
  ticks(most: number): { at: number; label: string }[];
}

/** `margin` is the share of the data's span that is left free at each end. */
export function scaleFor(axis: Axis, data: readonly Values[], margin: number): Scale {
  const shows = (value: number | null): value is number =>
    Number.isFinite(value) && (!axis.log || value! > 0);
  const along = axis.log ? Math.log10 : (value: number): number => value;
  let [least, greatest] = axis.fromZero && !axis.log ? [0, 0] : [Infinity, -Infinity];
  for (const value of data.flat().filter(shows)) {
    least = Math.min(least, along(value));
    greatest = Math.max(greatest, along(value));
  }
  if (least > greatest) [least, greatest] = [0, 1];
  const isFlat = greatest - least <= 1e-12 * Math.abs(greatest);
  const room = isFlat ? Math.abs(greatest) / 10 || 1 : margin * (greatest - least);
  const low = axis.fromZero && least === 0 ? 0 : least - room;
  const high = greatest + room;
  const place = (value: number | null): number | null =>
    shows(value) ? (along(value) - low) / (high - low) : null;
  return {
    place,
    ticks(most) {
      const values = axis.log ? logTicks(low, high, most) : evenTicks(low, high, most, axis.whole ? 1 : 0);
      const labels = labelsOf(values, axis.log);
      return values.map((value, i) => ({ at: place(value)!, label: labels[i] }));
    },
  };
}

function evenTicks(low: number, high: number, most: number, leastStep: number): number[] {
  const rough = Math.max((high - low) / most, leastStep);
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * [1, 2, 5, 10].find((multiple) => multiple * decade >= rough * (1 - 1e-9))!;
  const first = Math.ceil(low / step - 1e-9);
  const count = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length: count }, (_, i) => Number(((first + i) * step).toPrecision(14)));
}

/** The ends are logarithms. */
function logTicks(low: number, high: number, most: number): number[] {
  if (high - low < 1) return evenTicks(10 ** low, 10 ** high, most, 0);
  if (high - low > most / 2) return evenTicks(low, high, most + 1, 1).map((power) => Number(`1e${power}`));
  const multiples = high - low > most / 3 ? [1, 3] : [1, 2, 5];
  return evenTicks(Math.floor(low), high, Infinity, 1)
    .flatMap((power) => multiples.map((multiple) => Number(`${multiple}e${power}`)))
    .filter((value) => Math.log10(value) >= low && Math.log10(value) <= high);
}

/** With as many digits as it takes to tell the ticks apart, and one notation for all the small ones. */
function labelsOf(values: readonly number[], log = false): string[] {
  const hasTiny = values.some((value) => value !== 0 && Math.abs(value) < 1e-4);
  return values.map((value) =>
    hasTiny && value !== 0 && Math.abs(value) < (log ? 0.01 : 1)
      ? value.toExponential()
      : formatCompact(value, 12),
  );
}
