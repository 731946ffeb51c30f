import type { ComplexArray } from "../../numerics/complex.js";
import { poissonTerm } from "../../numerics/gamma.js";
import { lowerGamma, upperGamma } from "../../numerics/incomplete-gamma.js";
import { Atoms } from "../atoms.js";
import { BOUNDED, LIGHT, type Tail } from "../tail.js";
import { Count } from "./count.js";

/** A Poisson count whose mean is drawn from a list. */
export class PoissonMixture extends Count {
  readonly min = 0;
  readonly max: number;
  readonly tail: Tail;
  private readonly means: Atoms;

  /** The masses are rescaled to add up to 1. */
  constructor(means: Atoms) {
    super();
    this.means = means.total > 0 ? means.within(0, Infinity, 1 / means.total) : Atoms.of([0], [1]);
    this.max = this.means.massAbove(0) > 0 ? Infinity : 0;
    this.tail = this.max > 0 ? LIGHT : BOUNDED;
  }

  survival(x: number): number {
    if (x < 0 || x === Infinity) return x < 0 ? 1 : 0;
    const [low, high] = meansNear(x);
    return (
      this.means.massAbove(high) + this.means.expect((mean) => lowerGamma(Math.floor(x) + 1, mean), low, high)
    );
  }

  cdf(x: number): number {
    if (x < 0 || x === Infinity) return x < 0 ? 0 : 1;
    const [low, high] = meansNear(x);
    return (
      this.means.massUpTo(low) + this.means.expect((mean) => upperGamma(Math.floor(x) + 1, mean), low, high)
    );
  }

  probability(n: number): number {
    return n < 0 ? 0 : this.means.expect((mean) => poissonTerm(n, mean), ...meansNear(n));
  }

  factorialMoment(order: number): number {
    return this.means.expect((mean) => mean ** order);
  }

  cumulant(t: number): number {
    const growth = Math.expm1(t);
    const { values, masses } = this.means;
    const largest = values[values.length - 1];
    if (growth === Infinity) return largest && Infinity;
    if (Math.abs(growth) * largest < 1)
      return Math.log1p(this.means.expect((mean) => Math.expm1(growth * mean)));
    const pivot = growth > 0 ? largest : values[0];
    let [sum, lessOne] = [0, 0];
    for (let i = 0; i < values.length; i++) sum += masses[i] * Math.exp(growth * (values[i] - pivot));
    const cumulant = growth * pivot + Math.log(sum);
    if (Math.abs(cumulant) > 0.01 || growth * largest > 700) return cumulant;
    for (let i = 0; i < values.length; i++) lessOne += masses[i] * Math.expm1(growth * values[i]);
    return Math.log1p(lessOne);
  }

  tilted(t: number): PoissonMixture {
    const [growth, factor, whole] = [Math.expm1(t), Math.exp(t), this.cumulant(t)];
    const { values, masses } = this.means;
    const weights = masses.map((mass, i) => Math.exp(Math.log(mass) + growth * values[i] - whole));
    const kept = (_: number, i: number): boolean => weights[i] > 1e-300;
    return new PoissonMixture(
      new Atoms(
        values.filter(kept).map((mean) => mean * factor),
        weights.filter(kept),
      ),
    );
  }

  thinned(share: number): PoissonMixture {
    return new PoissonMixture(
      new Atoms(
        this.means.values.map((mean) => mean * share),
        this.means.masses,
      ),
    );
  }

  others(): PoissonMixture {
    const { values, masses } = this.means.within(Number.MIN_VALUE, Infinity);
    return new PoissonMixture(
      new Atoms(
        values,
        masses.map((mass, i) => mass * values[i]),
      ),
    );
  }

  generate({ re, im }: ComplexArray): void {
    const { values, masses } = this.means.within(
      this.means.values[this.means.masses.findIndex((mass) => mass > 1e-22)],
      Infinity,
    );
    const end = masses.reduce((last, mass, i) => (mass > 1e-22 ? i + 1 : last), 0);
    for (let k = 0; k < re.length; k++) {
      let [sumRe, sumIm, i] = [0, 0, 0];
      for (; i < end && values[i] * re[k] > -42; i++) {
        const growth = Math.expm1(values[i] * re[k]);
        const half = (values[i] * im[k]) / 2;
        const sine = Math.sin(half);
        sumRe += masses[i] * (growth - 2 * (growth + 1) * sine * sine);
        sumIm += masses[i] * 2 * (growth + 1) * sine * Math.cos(half);
      }
      re[k] = sumRe - (i === 0 ? 1 : this.means.massAbove(values[i - 1]));
      im[k] = sumIm;
    }
  }
}

/** The means under which a count near n has more than a chance of 1e-50. */
function meansNear(n: number): [number, number] {
  return [n - 16 * Math.sqrt(n) - 1, n + 16 * Math.sqrt(n) + 130];
}
