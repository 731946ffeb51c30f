import { check, checkPositive } from "../checks.js";
import { BadInput, shown } from "../errors.js";

/** Claims as the user gives them. */
export interface ClaimData {
  readonly values: ArrayLike<number>;
  /** Smaller values are left out, and the model is that of a loss at or above it. */
  readonly truncation?: number;
  /** One mark for each value: the loss was at least this large. */
  readonly censored?: ArrayLike<boolean | number>;
  /** Values at or above this policy limit count as censored at it. */
  readonly limit?: number;
}

/** Distinct values, rising, with their logarithms and how often each occurs. */
export interface Tally {
  readonly values: Float64Array;
  readonly logs: Float64Array;
  readonly weights: Float64Array;
  readonly total: number;
}

export interface Sample {
  /** The values known in full. Never empty. */
  readonly observed: Tally;
  readonly censored: Tally;
  readonly truncation?: number;
  readonly used: number;
  readonly leftOut: number;
  readonly smallest: number;
  readonly largest: number;
}

/** Squares of amounts must stay in range. */
const LARGEST_VALUE = 1e100;

export function sampleOf({ values, truncation, censored, limit }: ClaimData): Sample {
  checkSettings({ values, truncation, censored, limit });
  const cap = limit ?? Infinity;
  const sorted = new Float64Array(values.length);
  let observedEnd = 0;
  let censoredStart = values.length;
  for (let i = 0; i < values.length; i++) {
    const value = values[i] + 0;
    if (!(Math.abs(value) <= LARGEST_VALUE)) check(`data: value ${i + 1}`, value, false, "within ±1e100");
    if (truncation !== undefined && value < truncation) continue;
    if (value >= cap || censored?.[i]) sorted[--censoredStart] = Math.min(value, cap);
    else sorted[observedEnd++] = value;
  }
  const observed = tallyOf(sorted.subarray(0, observedEnd).sort());
  const capped = tallyOf(sorted.subarray(censoredStart).sort());
  const used = observed.total + capped.total;
  if (used === 0 && truncation !== undefined) {
    throw new BadInput(`truncation is ${shown(truncation)}, which is above every value. Choose a lower one.`);
  }
  if (observed.total === 0) {
    throw new BadInput("censored marks every value. Mark only those that reached a policy limit.");
  }
  return {
    observed,
    censored: capped,
    truncation,
    used,
    leftOut: values.length - used,
    smallest: Math.min(observed.values[0], capped.values[0] ?? Infinity),
    largest: Math.max(lastOf(observed.values), lastOf(capped.values) ?? -Infinity),
  };
}

function checkSettings({ values, truncation, censored, limit }: ClaimData): void {
  if (values.length === 0) throw new BadInput("data holds no numbers. Give a range of claims.");
  if (truncation !== undefined) checkPositive("truncation", truncation);
  if (limit !== undefined) {
    const floor = truncation ?? 0;
    check("censored, as a policy limit,", limit, limit > floor, `above ${shown(floor)}`);
  }
  if (censored && censored.length !== values.length) {
    throw new BadInput(
      `censored must have ${values.length} marks, one for each value, but has ${censored.length}.`,
    );
  }
}

function tallyOf(sorted: Float64Array): Tally {
  const values = new Float64Array(sorted.length);
  const weights = new Float64Array(sorted.length);
  let count = 0;
  for (let i = 0; i < sorted.length; i++) {
    if (sorted[i] !== sorted[i - 1]) values[count++] = sorted[i];
    weights[count - 1]++;
  }
  return tallyFrom(values.slice(0, count), weights.slice(0, count), sorted.length);
}

export function tallyFrom(values: Float64Array, weights: Float64Array, total: number): Tally {
  return { values, logs: values.map(Math.log), weights, total };
}

export function lastOf(values: ArrayLike<number>): number {
  return values[values.length - 1];
}

/** A function of an amount. It is also given the amount's logarithm, which a search would otherwise retake. */
export type OfAmount = (x: number, logX: number) => number;

export function sumOver({ values, logs, weights }: Tally, f: OfAmount): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += weights[i] * f(values[i], logs[i]);
  return sum;
}

export function sumOverAll({ observed, censored }: Sample, f: OfAmount): number {
  return sumOver(observed, f) + sumOver(censored, f);
}

/** The mean and standard deviation of f over all the values, censored or not. */
export function spreadOf(sample: Sample, f: OfAmount): { centre: number; spread: number } {
  const centre = sumOverAll(sample, f) / sample.used;
  return {
    centre,
    spread: Math.sqrt(sumOverAll(sample, (x, logX) => (f(x, logX) - centre) ** 2) / sample.used),
  };
}

/** Neither truncated nor censored. */
export function isComplete({ truncation, censored }: Sample): boolean {
  return truncation === undefined && censored.total === 0;
}
