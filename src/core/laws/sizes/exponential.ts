import { checkPositive } from "../../checks.js";
import { logGamma } from "../../numerics/gamma.js";
import { lowerGamma } from "../../numerics/incomplete-gamma.js";
import { Law } from "../law.js";
import { LIGHT } from "../tail.js";
import { cumulativeHazard } from "./positive-law.js";

/** Takes the mean, where R and Excel take the rate 1 / mean. */
export class Exponential extends Law {
  readonly min = 0;
  readonly max = Infinity;
  readonly tail = LIGHT;

  constructor(readonly scale: number) {
    super();
    checkPositive("Exponential: mean", scale);
  }

  survival(x: number): number {
    return x > 0 ? Math.exp(-x / this.scale) : 1;
  }

  cdf(x: number): number {
    return x > 0 ? -Math.expm1(-x / this.scale) : 0;
  }

  density(x: number): number {
    return x >= 0 ? this.survival(x) / this.scale : 0;
  }

  override inverse(above: number, below: number): number {
    return this.scale * cumulativeHazard(above, below);
  }

  override moment(order: number): number {
    return order > -1 ? this.scale ** order * Math.exp(logGamma(order + 1)) : Infinity;
  }

  protected override findMean(): number {
    return this.scale;
  }

  protected override findVariance(): number {
    return this.scale ** 2;
  }

  /** The excess over any point has the same law. */
  protected override findLayerMoment(order: number, from: number, to: number): number {
    const whole = order === 1 ? this.scale : this.moment(order);
    return this.survival(from) * whole * lowerGamma(order, (to - from) / this.scale);
  }
}
