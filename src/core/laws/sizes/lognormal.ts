import { checkFinite, checkPositive } from "../../checks.js";
import { normalDensity, normalInverseSurvival, normalSurvival } from "../../numerics/normal.js";
import { SUBEXPONENTIAL } from "../tail.js";
import { PositiveLaw } from "./positive-law.js";

/** `mu` and `sigma` are the mean and standard deviation of ln X, not of X. */
export class Lognormal extends PositiveLaw {
  readonly tail = SUBEXPONENTIAL;

  constructor(
    readonly mu: number,
    readonly sigma: number,
  ) {
    super();
    checkFinite("Lognormal: mu", mu);
    checkPositive("Lognormal: sigma", sigma);
  }

  static fromMoments(mean: number, stdev: number): Lognormal {
    checkPositive("LognormalMoments: mean", mean);
    checkPositive("LognormalMoments: stdev", stdev);
    const logVariance = Math.log1p((stdev / mean) ** 2);
    return new Lognormal(Math.log(mean) - logVariance / 2, Math.sqrt(logVariance));
  }

  survival(x: number): number {
    return x > 0 ? normalSurvival(this.score(x)) : 1;
  }

  cdf(x: number): number {
    return x > 0 ? normalSurvival(-this.score(x)) : 0;
  }

  density(x: number): number {
    return x > 0 ? normalDensity(this.score(x)) / x / this.sigma : 0;
  }

  override inverse(above: number, below: number): number {
    const z = above < below ? normalInverseSurvival(above) : -normalInverseSurvival(below);
    return Math.exp(this.mu + this.sigma * z);
  }

  protected momentAbove(order: number, x: number): number {
    const shift = order * this.sigma;
    return Math.exp(order * this.mu + (shift * shift) / 2) * normalSurvival(this.score(x) - shift);
  }

  protected override findVariance(): number {
    return this.mean ** 2 * Math.expm1(this.sigma ** 2);
  }

  private score(x: number): number {
    return (Math.log(x) - this.mu) / this.sigma;
  }
}
