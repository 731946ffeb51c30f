import { countUpTo, firstIndex } from "../numerics/roots.js";

/** A Poisson rate from time 0 on: linear between its points and flat outside them. Equal times make a jump. */
export class RateCurve {
  /** The points from time 0, with the number of arrivals expected by each. */
  readonly times: readonly number[];
  readonly rates: readonly number[];
  readonly totals: readonly number[];

  constructor(times: readonly number[], rates: readonly number[]) {
    const past = countUpTo(times, 0);
    this.times = [0, ...times.slice(past)];
    this.rates = [past === 0 ? rates[0] : along(times, rates, past - 1, 0), ...rates.slice(past)];
    const totals = [0];
    for (let i = 1; i < this.times.length; i++) {
      totals[i] =
        totals[i - 1] + ((this.times[i] - this.times[i - 1]) * (this.rates[i] + this.rates[i - 1])) / 2;
    }
    this.totals = totals;
  }

  static constant(rate: number): RateCurve {
    return new RateCurve([0], [rate]);
  }

  /** λ(t), for t >= 0. */
  rate(time: number): number {
    return along(this.times, this.rates, countUpTo(this.times, time) - 1, time);
  }

  /** m(t): the number of arrivals expected in [0, t]. */
  cumulative(time: number): number {
    const i = countUpTo(this.times, time) - 1;
    const mean = (this.rates[i] + along(this.times, this.rates, i, time)) / 2;
    return this.totals[i] + (mean && mean * (time - this.times[i]));
  }

  /** The first time at which m(t) reaches `expected`. Infinity if the rate falls to 0 for good before then. */
  timeAt(expected: number): number {
    const { times, rates, totals } = this;
    if (expected <= 0) return 0;
    const i = firstIndex(totals.length, (j) => totals[j] >= expected) - 1;
    const rest = expected - totals[i];
    if (i === totals.length - 1) return times[i] + rest / rates[i];
    // The square of a linear rate is linear in m.
    const share = rest / (totals[i + 1] - totals[i]);
    const reached = Math.sqrt((1 - share) * rates[i] ** 2 + share * rates[i + 1] ** 2);
    return Math.min(times[i + 1], times[i] + (2 * rest) / (rates[i] + reached));
  }

  /** 0, the points before the horizon, and the horizon. The rate is linear between them. */
  knots(horizon: number): number[] {
    return [...new Set(this.times.filter((time) => time < horizon)), horizon];
  }
}

/** The rate at a time at or after point i and before the next. */
function along(times: readonly number[], rates: readonly number[], i: number, time: number): number {
  if (i === times.length - 1) return rates[i];
  return (rates[i] * (times[i + 1] - time) + rates[i + 1] * (time - times[i])) / (times[i + 1] - times[i]);
}
