import { NoAnswer } from "../../errors.js";
import { checkTriangle, cumulativeRows, nameOfCell, type Triangle } from "./triangle.js";

export interface Projection {
  readonly latest: number;
  readonly ultimate: number;
  readonly reserve: number;
  /** Mack's (1993). Undefined where too few origins have developed to estimate it. */
  readonly standardError?: number;
}

/** From one development period to the next. */
interface Step {
  readonly factor: number;
  /** Mack's sigma squared: the variance of the next amount for each unit of this one. NaN if unknown. */
  readonly spread: number;
  /** The variance of the estimated factor. */
  readonly factorVariance: number;
}

/** The volume-weighted chain ladder, without a tail factor. */
export function chainLadder(triangle: Triangle): { origins: Projection[]; total: Projection } {
  checkTriangle(triangle);
  const rows = cumulativeRows(triangle);
  const steps = stepsOf(triangle, rows);
  return { origins: rows.map((row) => project([row], steps)), total: project(rows, steps) };
}

/** By Mack's (1999) recursion, which never divides by a factor or an amount. The rows share the factors' errors. */
function project(rows: readonly (readonly number[])[], steps: readonly (Step | undefined)[]): Projection {
  const amounts = rows.map((row) => row[row.length - 1]);
  const latest = sum(amounts);
  let variance = 0;
  steps.forEach((step, j) => {
    if (!step) return;
    let [net, gross] = [0, 0];
    rows.forEach((row, i) => {
      if (row.length > j + 1) return;
      net += amounts[i];
      gross += Math.abs(amounts[i]);
      amounts[i] *= step.factor;
    });
    variance *= step.factor ** 2;
    if (gross > 0) variance += step.spread * gross + step.factorVariance * net * net;
  });
  const ultimate = sum(amounts);
  const standardError = Number.isNaN(variance) ? undefined : Math.sqrt(variance);
  return { latest, ultimate, reserve: ultimate - latest, standardError };
}

/** Undefined for a step that no origin with an amount has still to take. */
function stepsOf(triangle: Triangle, rows: readonly (readonly number[])[]): (Step | undefined)[] {
  const spreads: number[] = [];
  return rows[0].slice(1).map((_, j) => {
    const developed = rows.filter((row) => row.length > j + 1);
    const from = sum(developed.map((row) => row[j]));
    const to = sum(developed.map((row) => row[j + 1]));
    const factor = from === 0 && to === 0 ? 1 : to / from;
    // A zero has no ratio. It counts in the factor, but tells nothing of the spread.
    const ratios = developed.filter((row) => row[j] !== 0);
    const squares = sum(ratios.map((row) => (row[j + 1] - factor * row[j]) ** 2 / Math.abs(row[j])));
    const spread = ratios.length > 1 && from !== 0 ? squares / (ratios.length - 1) : nextSpread(spreads);
    spreads.push(spread);
    if (Number.isFinite(factor)) {
      const weight = from && sum(developed.map((row) => Math.abs(row[j]))) / from / from;
      return { factor, spread, factorVariance: spread * weight };
    }
    if (rows.every((row) => row.length > j + 1 || row[row.length - 1] === 0)) return undefined;
    throw new NoAnswer(
      `triangle: the amounts to date from ${nameOfCell(triangle, 0, j)} down add up to 0, so no factor leads to ` +
        "the next period. Leave out the origins that have not passed it, or use longer periods.",
    );
  });
}

/** Mack's rule, where only one origin has developed. After a single estimate, that one serves again. */
function nextSpread(spreads: readonly number[]): number {
  const last = spreads.at(-1) ?? NaN;
  const before = spreads.at(-2) ?? NaN;
  if (Number.isNaN(before)) return last;
  return before && Math.min(last * (last / before), before, last);
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
