import { checkPositive } from "../../checks.js";
import { upperGamma } from "../../numerics/incomplete-gamma.js";
import { regularTail, type Tail } from "../tail.js";
import { Gamma } from "./gamma.js";
import { PositiveLaw } from "./positive-law.js";

/** exp of a gamma law, so it starts at 1. */
export class LogGamma extends PositiveLaw {
  override readonly min = 1;
  readonly tail: Tail;
  readonly logarithm: Gamma;

  constructor(
    readonly shapelog: number,
    readonly ratelog: number,
  ) {
    super();
    checkPositive("LogGamma: shapelog", shapelog);
    checkPositive("LogGamma: ratelog", ratelog);
    this.tail = regularTail(ratelog);
    this.logarithm = new Gamma(shapelog, 1 / ratelog);
  }

  survival(x: number): number {
    return x > 1 ? this.logarithm.survival(Math.log(x)) : 1;
  }

  cdf(x: number): number {
    return x > 1 ? this.logarithm.cdf(Math.log(x)) : 0;
  }

  density(x: number): number {
    return x > 1 ? this.logarithm.density(Math.log(x)) / x : 0;
  }

  override inverse(above: number, below: number): number {
    return Math.exp(this.logarithm.inverse(above, below));
  }

  /** Weighting by X^order lowers the gamma law's rate by the order. */
  protected momentAbove(order: number, x: number): number {
    const whole = Math.exp(-this.shapelog * Math.log1p(-order / this.ratelog));
    return whole * upperGamma(this.shapelog, (this.ratelog - order) * Math.log(x));
  }
}
