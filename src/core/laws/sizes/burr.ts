import { checkPositive } from "../../checks.js";
import { logGamma, logGammaRatio } from "../../numerics/gamma.js";
import { incompleteBeta } from "../../numerics/incomplete-beta.js";
import { regularTail, type Tail } from "../tail.js";
import { cumulativeHazard, PositiveLaw } from "./positive-law.js";

/** Burr XII: survival (1 + (x / scale)^shape2)^-shape1. */
export class Burr extends PositiveLaw {
  readonly tail: Tail;

  constructor(
    readonly shape1: number,
    readonly shape2: number,
    readonly scale: number,
  ) {
    super();
    checkPositive("Burr: shape1", shape1);
    checkPositive("Burr: shape2", shape2);
    checkPositive("Burr: scale", scale);
    this.tail = regularTail(shape1 * shape2);
  }

  survival(x: number): number {
    return Math.exp(-this.shape1 * this.logBase(x));
  }

  cdf(x: number): number {
    return -Math.expm1(-this.shape1 * this.logBase(x));
  }

  density(x: number): number {
    return x > 0 ? (this.tail.index * -Math.expm1(-this.logBase(x)) * this.survival(x)) / x : 0;
  }

  override inverse(above: number, below: number): number {
    const logBase = cumulativeHazard(above, below) / this.shape1;
    return (
      this.scale * (logBase > 40 ? Math.exp(logBase / this.shape2) : Math.expm1(logBase) ** (1 / this.shape2))
    );
  }

  /** 1 / (1 + (X / scale)^shape2) has a beta law, and weighting by X^order leaves it one. */
  protected momentAbove(order: number, x: number): number {
    const power = order / this.shape2;
    if (power <= -1) return x > 0 ? NaN : Infinity;
    const logBase = this.logBase(x);
    const { index } = this.tail;
    if (logBase > 40) return (x ** order * this.survival(x) * index) / (index - order);
    const whole = this.scale ** order * Math.exp(logGamma(1 + power) + logGammaRatio(this.shape1, -power));
    return whole * incompleteBeta(this.shape1 - power, 1 + power, Math.exp(-logBase), -Math.expm1(-logBase));
  }

  /** ln(1 + (x / scale)^shape2), without overflow. */
  private logBase(x: number): number {
    if (x <= 0) return 0;
    const logPower = this.shape2 * Math.log(x / this.scale);
    return logPower > 40 ? logPower : Math.log1p(Math.exp(logPower));
  }
}
