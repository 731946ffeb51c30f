import { NoAnswer, shown } from "../errors.js";
import { exactAnswer } from "../exact/answer.js";
import type { Loss } from "../models/loss.js";
import { complement } from "../numerics/decimal.js";
import { choose } from "../numerics/gamma.js";
import { orderNeeded, type Question } from "../question.js";
import { type Interval, normalInterval, Z_95 } from "./interval.js";
import type { Observed } from "./observed.js";

/** With fewer paths than this in the tail, its sample variance bounds nothing. */
const FEWEST_IN_TAIL = 30;

/** Any measure of a loss from its plain paths. */
export function estimate(loss: Loss, observed: Observed, question: Question): Interval {
  switch (question.measure) {
    case "tailProb":
      return observed.probabilityAbove(question.amount);
    case "valueAtRisk":
      return withinExtent(loss, observed.quantile(question.level));
    case "mean":
    case "stdev":
      return firstMoments(loss, observed, question);
    case "stopLoss":
      return excessMean(loss, observed, question.retention, [0, 1]);
  }
  const quantile = observed.quantile(question.level).value;
  if (question.measure === "tailVar") {
    // The sum is least at the quantile, so the error in that does not count.
    const share = complement(question.level);
    const { value, error, low, high } = excessMean(loss, observed, quantile, [0, 1 / share]);
    return { value: quantile + value, error, low: quantile + low, high: quantile + high };
  }
  return conditionalMoment(loss, observed, quantile, question);
}

function withinExtent({ min, max }: Loss, interval: Interval): Interval {
  return { ...interval, low: Math.max(min, interval.low), high: Math.min(max, interval.high) };
}

function noHonestError(loss: Loss, order: number): NoAnswer {
  return new NoAnswer(
    `A simulated moment of order ${order} has no honest error here: the tail index must be above ${2 * order}, ` +
      `but is ${shown(Math.min(loss.tail.index, loss.leftTail.index))}. Use the method "exact", or cap the claims with Layer.`,
  );
}

function firstMoments(loss: Loss, observed: Observed, question: Question): Interval {
  const order = orderNeeded(question);
  if (Math.min(loss.tail.index, loss.leftTail.index) <= 2 * order) throw noHonestError(loss, order);
  const mean = observed.average((x) => x);
  if (order === 1) return seen(loss, normalInterval(mean.value, mean.error));
  const variance = observed.average((x) => (x - mean.value) ** 2);
  const stdev = Math.sqrt(variance.value);
  return seen(loss, normalInterval(stdev, stdev && variance.error / (2 * stdev)));
}

/** Paths that are all alike say nothing of a loss that is not constant. */
function seen(loss: Loss, interval: Interval): Interval {
  return interval.error === 0 && loss.min < loss.max
    ? { ...interval, low: -Infinity, high: Infinity }
    : interval;
}

/**
 * E[f(X - from); X > from] for a polynomial f, given by its coefficients. Where the tail is too heavy for its sample
 * mean to settle, it is the exact moments less the simulated body, as in Gao and Ren (2025).
 */
function excessMean(loss: Loss, observed: Observed, from: number, coefficients: readonly number[]): Interval {
  if (from >= loss.max) return normalInterval(0, 0);
  const order = coefficients.length - 1;
  const f = (x: number): number =>
    coefficients.reduceRight((sum, coefficient) => sum * (x - from) + coefficient, 0);
  const whole =
    loss.tail.index <= 2 * order + 1 && loss.leftTail.index > 2 * order
      ? exactMean(loss, from, coefficients)
      : undefined;
  if (whole) {
    const body = observed.average((x) => (x > from ? 0 : f(x)), from);
    const interval = normalInterval(whole.value - body.value, body.error + whole.error);
    return observed.countAbove(from) === observed.paths && from > loss.min
      ? seen(loss, { ...interval, error: 0 })
      : interval;
  }
  if (loss.tail.index <= 2 * order) throw noHonestError(loss, order);
  const { value, error } = observed.average((x) => (x > from ? f(x) : 0), from);
  const interval = normalInterval(value, error);
  return observed.countAbove(from) < FEWEST_IN_TAIL ? { ...interval, high: Infinity } : interval;
}

function exactMean(
  loss: Loss,
  from: number,
  coefficients: readonly number[],
): { value: number; error: number } | undefined {
  if (coefficients.length > 3) return undefined;
  const [constant, linear, quadratic = 0] = coefficients;
  try {
    const mean = exactAnswer(loss, { measure: "mean" });
    const stdev = quadratic === 0 ? { value: 0, error: 0 } : exactAnswer(loss, { measure: "stdev" });
    const gap = mean.value - from;
    return {
      value: constant + linear * gap + quadratic * (stdev.value ** 2 + gap * gap),
      error:
        Math.abs(linear + 2 * quadratic * gap) * (mean.error ?? 0) +
        Math.abs(2 * quadratic * stdev.value) * (stdev.error ?? 0),
    };
  } catch (error) {
    if (error instanceof NoAnswer) return undefined;
    throw error;
  }
}

/** E[h(X) | X > VaR]. Its influence function is h(X) - h(VaR) on the tail, or h(X) less the result at an atom. */
function conditionalMoment(loss: Loss, observed: Observed, quantile: number, question: Question): Interval {
  const share = observed.countAbove(quantile) / observed.paths;
  if (share === 0 && quantile >= loss.max) {
    throw new NoAnswer(
      `Nothing exceeds the value at risk of ${shown(quantile)}, so there is no tail. Lower the level, or use TAILVAR.`,
    );
  }
  if (share === 0) return { value: 0, error: 0, low: 0, high: Infinity };
  const given = (coefficients: number[]): Interval =>
    excessMean(
      loss,
      observed,
      quantile,
      coefficients.map((each) => each / share),
    );
  const excess = question.measure === "tailVariance" ? given([0, 1]).value : 0;
  const order = orderNeeded(question);
  // h in powers of the excess: (d - mean excess)², or (VaR + d)^order.
  const shift = question.measure === "tailVariance" ? -excess : quantile;
  const [atQuantile, ...rest] = Array.from(
    { length: order + 1 },
    (_, j) => choose(order, j) * shift ** (order - j),
  );
  const rise = given([0, ...rest]);
  const isAtom =
    observed.countAbove(quantile - 1e-9 * Math.abs(quantile) - 1e-300) > observed.countAbove(quantile) + 2;
  const error = isAtom ? given([-rise.value, ...rest]).error : rise.error;
  const value = atQuantile + rise.value;
  return {
    value,
    error,
    low: value - Z_95 * error,
    high: rise.high === Infinity ? Infinity : value + Z_95 * error,
  };
}
