import { integrateSmooth } from "../../numerics/kronrod.js";
import type { Curve, Mark } from "./curve.js";
import type { Operation } from "./operation.js";

/** One tail of the join of two independent amounts, at one point. */
export interface Query {
  readonly operation: Operation;
  readonly x: number;
  readonly upper: boolean;
  readonly tolerance: number;
  /** Counts the values taken. */
  readonly meter: { work: number };
}

/** A stretch of one curve, over which the other's tail moves from `least` to `most`. */
interface Stretch {
  readonly integrand: (t: number) => number;
  readonly from: number;
  readonly to: number;
  /** Both are times the stretch's probability, so they bound its integral. */
  readonly least: number;
  readonly most: number;
}

/**
 * Take a + b = x. A sum above x has B <= b and so A > a, or the reverse, or both above:
 *   P(A + B > x) = E[S_A(x - B); B <= b] + E[S_B(x - A); A <= a] + S_A(a) S_B(b).
 * The lower tail has F for S, and takes the last term off. Nothing cancels, so both keep relative accuracy.
 * The same holds for a product.
 */
export function convolve(first: Curve, second: Curve, query: Query): number {
  const { operation, x, upper, tolerance } = query;
  const b = operation.split(x, first, second);
  const a = operation.undo(x, b);
  const corner = first.tail(a, upper) * second.tail(b, upper);
  const stretches = [...stretchesOf(second, b, first, query), ...stretchesOf(first, a, second, query)];
  stretches.sort((p, q) => q.most - p.most);
  const share = tolerance / Math.sqrt(stretches.length);
  let total = stretches.reduce((sum, { least }) => sum + least, upper ? corner : -corner);
  for (const { integrand, from, to, least, most } of stretches) {
    const negligible = share * Math.max(total, corner);
    if (most - least <= negligible / 4 || to - from === Infinity) total += (most - least) / 2;
    else total += integrateSmooth(integrand, from, to, share, negligible) - least;
  }
  return total;
}

/** Cuts `over`, up to the amount `limit`, at its own marks and at those that `other` has there. */
function stretchesOf(over: Curve, limit: number, other: Curve, query: Query): Stretch[] {
  const { operation, x, upper, meter } = query;
  const { axis } = over;
  const end = axis.position(limit);
  const tailAt = (amount: number): number => other.tail(operation.undo(x, amount), upper);
  const integrand = (t: number): number => {
    meter.work++;
    return over.weight(t) * tailAt(axis.amount(t));
  };
  const stretches: Stretch[] = [];
  let previous = over.marks[0];
  let previousTail = tailAt(previous.x);
  const reach = (mark: Mark, tail: number): void => {
    if (!(mark.t > previous.t)) return;
    meter.work++;
    const mass = Math.abs(mark.below < 0.5 ? mark.below - previous.below : previous.above - mark.above);
    const most = mass * Math.max(tail, previousTail);
    if (most > 0) {
      const least = mass * Math.min(tail, previousTail);
      stretches.push({ integrand, from: previous.t, to: mark.t, least, most });
    }
    previous = mark;
    previousTail = tail;
  };
  let own = 1;
  const reachOwn = (t: number): void => {
    for (; over.marks[own].t < t; own++) reach(over.marks[own], tailAt(over.marks[own].x));
  };
  for (let i = other.marks.length - 1; i >= 0; i--) {
    const mark = other.marks[i];
    const t = axis.position(operation.undo(x, mark.x));
    if (t >= end) break;
    if (t === -Infinity) continue;
    reachOwn(t);
    reach(over.mark(t), upper ? mark.above : mark.below);
  }
  reachOwn(end);
  reach(over.mark(end), tailAt(Math.min(limit, axis.max)));
  return stretches;
}
