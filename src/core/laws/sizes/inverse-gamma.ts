import { checkPositive } from "../../checks.js";
import { logGammaRatio, poissonTerm } from "../../numerics/gamma.js";
import { lowerGamma, upperGamma } from "../../numerics/incomplete-gamma.js";
import { regularTail, type Tail } from "../tail.js";
import { Gamma } from "./gamma.js";
import { PositiveLaw } from "./positive-law.js";

/** scale / Gamma(shape, 1). */
export class InverseGamma extends PositiveLaw {
  readonly tail: Tail;
  readonly divisor: Gamma;

  constructor(
    readonly shape: number,
    readonly scale: number,
  ) {
    super();
    checkPositive("InverseGamma: shape", shape);
    checkPositive("InverseGamma: scale", scale);
    this.tail = regularTail(shape);
    this.divisor = new Gamma(shape, 1);
  }

  survival(x: number): number {
    return x > 0 ? lowerGamma(this.shape, this.scale / x) : 1;
  }

  cdf(x: number): number {
    return x > 0 ? upperGamma(this.shape, this.scale / x) : 0;
  }

  density(x: number): number {
    return x > 0 ? (this.shape * poissonTerm(this.shape, this.scale / x)) / x : 0;
  }

  override inverse(above: number, below: number): number {
    return this.scale / this.divisor.inverse(below, above);
  }

  protected momentAbove(order: number, x: number): number {
    const whole = this.scale ** order * Math.exp(logGammaRatio(this.shape, -order));
    return whole * lowerGamma(this.shape - order, this.scale / x);
  }
}
