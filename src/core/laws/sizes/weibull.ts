import { checkPositive } from "../../checks.js";
import { logGamma } from "../../numerics/gamma.js";
import { upperGamma } from "../../numerics/incomplete-gamma.js";
import { LIGHT, SUBEXPONENTIAL, type Tail } from "../tail.js";
import { cumulativeHazard, PositiveLaw } from "./positive-law.js";

/** Survival exp(-(x / scale)^shape). Heavy-tailed for a shape below 1. */
export class Weibull extends PositiveLaw {
  readonly tail: Tail;

  constructor(
    readonly shape: number,
    readonly scale: number,
  ) {
    super();
    checkPositive("Weibull: shape", shape);
    checkPositive("Weibull: scale", scale);
    this.tail = shape < 1 ? SUBEXPONENTIAL : LIGHT;
  }

  survival(x: number): number {
    return Math.exp(-this.hazard(x));
  }

  cdf(x: number): number {
    return -Math.expm1(-this.hazard(x));
  }

  density(x: number): number {
    const hazard = this.hazard(x);
    return x > 0 && hazard < 800 ? (this.shape * hazard * Math.exp(-hazard)) / x : 0;
  }

  override inverse(above: number, below: number): number {
    return this.scale * cumulativeHazard(above, below) ** (1 / this.shape);
  }

  protected momentAbove(order: number, x: number): number {
    const a = 1 + order / this.shape;
    if (a <= 0) return x > 0 ? NaN : Infinity;
    return Math.exp(order * Math.log(this.scale) + logGamma(a)) * upperGamma(a, this.hazard(x));
  }

  private hazard(x: number): number {
    return x > 0 ? (x / this.scale) ** this.shape : 0;
  }
}
