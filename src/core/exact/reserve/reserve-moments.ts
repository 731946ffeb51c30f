import type { Loss } from "../../models/loss.js";
import type { Reserve } from "../../models/reserve.js";
import { choose } from "../../numerics/gamma.js";
import type { Solver } from "../solver.js";

/** All three run from the last year back, through S = Y (X + the later years' value). */
export function reserveMean({ payments, discount }: Reserve, solver: Solver): number {
  const factor = solver.mean(discount);
  return payments.reduceRight((later, payment) => times(factor, solver.mean(payment) + later), 0);
}

/** Var(Y D) = E[Y²] Var(D) + Var(Y) E[D]², in which nothing cancels. */
export function reserveVariance({ payments, discount }: Reserve, solver: Solver): number {
  const [factor, spread] = [solver.mean(discount), solver.variance(discount)];
  let [mean, variance] = [0, 0];
  for (const payment of [...payments].reverse()) {
    const due = solver.mean(payment) + mean;
    variance = times(spread + factor ** 2, solver.variance(payment) + variance) + times(spread, due ** 2);
    mean = times(factor, due);
  }
  return variance;
}

/** E[loss^j] for j = 0, ..., order. */
export function rawMoments(loss: Loss, order: number, solver: Solver): number[] {
  const upTo = (moment: (j: number) => number): number[] =>
    Array.from({ length: order + 1 }, (_, j) => moment(j));
  if (order <= 2)
    return upTo((j) => (j === 0 ? 1 : solver.mean(loss) ** j + (j === 2 ? solver.variance(loss) : 0)));
  const plus = (others: number[], part: Loss): number[] => {
    const own = rawMoments(part, order, solver);
    return upTo((j) =>
      own.slice(0, j + 1).reduce((sum, moment, i) => sum + choose(j, i) * times(moment, others[j - i]), 0),
    );
  };
  const ofZero = upTo((j) => (j === 0 ? 1 : 0));
  if (loss.kind === "sum") return loss.parts.reduce(plus, ofZero);
  if (loss.kind !== "reserve") return upTo((j) => solver.law(loss).moment(j));
  const factors = rawMoments(loss.discount, order, solver);
  return loss.payments.reduceRight(
    (later, payment) => plus(later, payment).map((moment, j) => times(factors[j], moment)),
    ofZero,
  );
}

/** Nothing due is worth nothing, even under a factor with infinite moments. */
function times(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}
