import { checkFinite, checkPositive } from "../../checks.js";
import { logGamma, logGammaRatio } from "../../numerics/gamma.js";
import { Law } from "../law.js";
import { BOUNDED, LIGHT, regularTail, type Tail } from "../tail.js";
import { cumulativeHazard } from "./positive-law.js";

/** The generalised Pareto law: survival (1 + xi (x - threshold) / scale)^(-1 / xi). */
export class Gpd extends Law {
  readonly min: number;
  readonly max: number;
  readonly tail: Tail;

  /** `index` is 1 / xi. A Pareto law passes its shape, which two divisions could round off a whole number. */
  constructor(
    readonly xi: number,
    readonly scale: number,
    threshold = 0,
    index = 1 / xi,
  ) {
    super();
    checkFinite("GPD: xi", xi);
    checkPositive("GPD: scale", scale);
    checkFinite("GPD: threshold", threshold);
    this.min = threshold;
    this.max = xi < 0 ? threshold - scale / xi : Infinity;
    this.tail = xi > 0 ? regularTail(index) : xi < 0 ? BOUNDED : LIGHT;
  }

  survival(x: number): number {
    return Math.exp(-this.hazard(x));
  }

  cdf(x: number): number {
    return -Math.expm1(-this.hazard(x));
  }

  density(x: number): number {
    return x >= this.min && x < this.max ? this.survival(x) / this.scaleAt(x) : 0;
  }

  override inverse(above: number, below: number): number {
    const hazard = cumulativeHazard(above, below);
    return this.min + this.scale * (this.xi === 0 ? hazard : Math.expm1(this.xi * hazard) / this.xi);
  }

  override moment(order: number): number {
    const { index } = this.tail;
    if (this.min !== 0 || Number.isInteger(order) || order >= index || this.xi <= 0)
      return super.moment(order);
    if (order <= -1) return Infinity;
    return (this.scale * index) ** order * Math.exp(logGamma(order + 1) + logGammaRatio(index, -order));
  }

  protected override findVariance(): number {
    return (this.scale / this.decay(1)) ** 2 / this.decay(2);
  }

  /** The excess over any point is a GPD with the same xi, and E[Y^k] = k! scale^k / ∏ (1 - j xi). */
  protected override findLayerMoment(order: number, from: number, to: number): number {
    const scale = this.scaleAt(from);
    if (to === this.max) {
      let moment = this.survival(from);
      for (let j = 1; j <= order && moment > 0; j++) moment *= (j * scale) / this.decay(j);
      return moment;
    }
    if (order > 1) return super.findLayerMoment(order, from, to);
    const hazard = gpdHazard(this.xi, (to - from) / scale);
    const decay = this.decay(1);
    return this.survival(from) * scale * (decay === 0 ? hazard : -Math.expm1(-decay * hazard) / decay);
  }

  /** 1 - order * xi. From the index, it keeps its digits for a Pareto shape just above the order. */
  private decay(order: number): number {
    const { index } = this.tail;
    return index < Infinity ? (index - order) / index : 1 - order * this.xi;
  }

  private scaleAt(x: number): number {
    return this.scale + this.xi * (x - this.min);
  }

  private hazard(x: number): number {
    return x <= this.min ? 0 : x >= this.max ? Infinity : gpdHazard(this.xi, (x - this.min) / this.scale);
  }
}

function gpdHazard(xi: number, z: number): number {
  return xi === 0 ? z : Math.log1p(Math.max(xi * z, -1)) / xi;
}
