import type { Solver } from "../solver.js";
import { baseCurve, meanDiscount } from "./claim-times.js";
import { isCompound, renewalMoments } from "./total-moments.js";
import { Count } from "../../laws/counts/count.js";
import { shiftedMoment } from "../../laws/law.js";
import type { Loss } from "../../models/loss.js";
import type { Total } from "../../models/total.js";
import { choose } from "../../numerics/gamma.js";

/** Entry n belongs to the n-th power, from 0. */
export type Moments = readonly number[];

export function byOrder(order: number, f: (n: number) => number): number[] {
  return Array.from({ length: order + 1 }, (_, n) => f(n));
}

/** E[X^n] up to this order, from formulas where there are any. */
export function rawMoments(loss: Loss, order: number, solver: Solver): Moments {
  if (order < 2) return byOrder(order, (n) => (n === 0 ? 1 : solver.mean(loss)));
  return solver.keep(loss, `moments ${order}`, () => {
    const of = (part: Loss): Moments => rawMoments(part, order, solver);
    switch (loss.kind) {
      case "scaled":
        return scaledMoments(of(loss.of), loss.factor, loss.shift);
      case "mixture":
        return byOrder(order, (n) =>
          loss.parts.reduce((sum, part, i) => sum + loss.weights[i] * of(part)[n], 0),
        );
      case "sum":
        return loss.parts.map(of).reduce(momentsOfSum);
      case "compound":
        return compoundMoments(factorialMoments(loss.count, order, solver), of(loss.size));
      case "total":
        return isCompound(loss)
          ? compoundMoments(arrivalMoments(loss, order, solver), discountedMoments(loss, order, solver))
          : renewalMoments(loss, of(loss.claims.size), solver).rawMoments();
      default:
        return byOrder(order, (n) => solver.law(loss).moment(n));
    }
  });
}

/** Of two independent amounts. */
export function momentsOfSum(a: Moments, b: Moments): number[] {
  return a.map((_, n) =>
    a.slice(0, n + 1).reduce((sum, moment, j) => sum + choose(n, j) * moment * b[n - j], 0),
  );
}

export function scaledMoments(moments: Moments, factor: number, shift = 0): number[] {
  return moments.map((_, n) => shiftedMoment(n, shift, (j) => factor ** j * moments[j]));
}

/** Σ factorial[m] E[terms of the power that hold m distinct claims]: a sum of partial Bell polynomials. */
export function compoundMoments(factorial: Moments, size: Moments): number[] {
  const positive = [0, ...size.slice(1)];
  const moments = size.map((_, n) => (n === 0 ? factorial[0] : 0));
  let distinct = positive;
  for (let m = 1; m < size.length; m++) {
    for (let n = m; n < size.length; n++) moments[n] += factorial[m] * distinct[n];
    distinct = momentsOfSum(distinct, positive).map((moment) => moment / (m + 1));
  }
  return moments;
}

/** E[N (N - 1) ... (N - m + 1)] for m up to this order. */
export function factorialMoments(count: Loss, order: number, solver: Solver): Moments {
  if (count instanceof Count) return byOrder(order, (m) => (m === 0 ? 1 : count.factorialMoment(m)));
  let times = rawMoments(count, order, solver);
  return byOrder(order, (m) => {
    const [moment, ...higher] = times;
    times = higher.map((next, n) => next - m * times[n]);
    return m > count.max ? 0 : moment;
  });
}

/** The factorial moments of the number of Poisson arrivals: the raw moments of its mean. */
export function arrivalMoments(total: Total, order: number, solver: Solver): Moments {
  const { arrivals } = total.claims;
  const rate =
    arrivals.process === "mixed" ? rawMoments(arrivals.rate, order, solver) : byOrder(order, () => 1);
  return scaledMoments(rate, baseCurve(total).cumulative(total.horizon));
}

/** Of one claim, discounted from the time of a Poisson arrival. */
export function discountedMoments(total: Total, order: number, solver: Solver): Moments {
  return solver.keep(total, `discounted moments ${order}`, () =>
    rawMoments(total.claims.size, order, solver).map((moment, n) =>
      n ? moment * meanDiscount(total, n) : 1,
    ),
  );
}
