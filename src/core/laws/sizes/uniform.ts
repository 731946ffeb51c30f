import { check, checkFinite } from "../../checks.js";
import { shown } from "../../errors.js";
import { Law } from "../law.js";
import { BOUNDED } from "../tail.js";

export class Uniform extends Law {
  readonly tail = BOUNDED;
  private readonly width: number;

  constructor(
    readonly min: number,
    readonly max: number,
  ) {
    super();
    checkFinite("Uniform: min", min);
    check("Uniform: max", max, max > min, `above min (${shown(min)})`);
    this.width = max - min;
  }

  survival(x: number): number {
    return Math.min(1, Math.max(0, (this.max - x) / this.width));
  }

  cdf(x: number): number {
    return Math.min(1, Math.max(0, (x - this.min) / this.width));
  }

  density(x: number): number {
    return x >= this.min && x < this.max ? 1 / this.width : 0;
  }

  override inverse(above: number, below: number): number {
    return above < below ? this.max - above * this.width : this.min + below * this.width;
  }

  protected override findLandmarks(): readonly number[] {
    return [];
  }

  protected override findVariance(): number {
    return this.width ** 2 / 12;
  }

  protected override findLayerMoment(order: number, from: number, to: number): number {
    return (to - from) ** order * (this.survival(to) + (to - from) / (this.width * (order + 1)));
  }
}
