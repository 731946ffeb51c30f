import { quadratureOf } from "../../laws/expectation.js";
import type { Law } from "../../laws/law.js";
import type { RealFunction } from "../../numerics/roots.js";
import { tabulated } from "../../numerics/tabulate.js";

/** With more claims than this in the horizon, or fewer than its inverse, a moment is a plain power of the rate. */
const MANY = 1e9;

/** Expectations over a mixed Poisson rate Λ, of functions that vanish as Λ at 0 and grow as a power of it. */
export class MixedRate {
  private readonly top: number;
  private readonly points;

  constructor(
    private readonly rate: Law,
    private readonly horizon: number,
  ) {
    this.top = Math.min(rate.inverseSurvival(1e-18), Math.max(MANY / horizon, rate.inverseSurvival(1e-6)));
    this.points = quadratureOf(rate, this.top, (x) => Math.max(x, 1e-6 * Math.min(this.top, 1 / horizon)));
  }

  /** E[f(Λ)], where f(λ) grows as λ^power. */
  expect(f: RealFunction, power: number): number {
    const { rate, top } = this;
    const beyond = rate.partialMoment(power, top) / top ** power;
    return this.points.expect(f, 0) + (beyond && beyond * f(top));
  }

  /** The same for an f that is costly and smooth, and is good to about 1e-9 only. */
  expectCostly(f: RealFunction, power: number): number {
    if (this.points.length <= 16) return this.expect(f, power);
    const shape = (x: number): number => x * (1 + x * this.horizon) ** (power - 1);
    const { values, masses } = this.points;
    const [low, high] = [Math.max(values[0], 1e-12 * this.top * (1 / MANY)), this.top].map(Math.log);
    const whole = this.expect(shape, power);
    const share = (from: number, to: number): number =>
      values.reduce(
        (sum, x, i) => sum + (x >= Math.exp(from) && x <= Math.exp(to) ? masses[i] * shape(x) : 0),
        0,
      ) / whole;
    const table = tabulated(
      (y) => f(Math.exp(y)) / shape(Math.exp(y)),
      [low, high],
      (error, size, from, to) =>
        error * (to === high ? Math.max(share(from, to), 0.01) : share(from, to)) <= 1e-8 * size,
      6,
    );
    return this.expect((x) => shape(x) * table(Math.log(x)), power);
  }
}
