import { checkFinite, checkPositive } from "../../checks.js";
import { normalDensity, normalInverseSurvival, normalSurvival } from "../../numerics/normal.js";
import { Law } from "../law.js";
import { LIGHT } from "../tail.js";

export class Normal extends Law {
  readonly min = -Infinity;
  readonly max = Infinity;
  readonly tail = LIGHT;
  override readonly leftTail = LIGHT;

  constructor(
    private readonly centre: number,
    readonly stdev: number,
  ) {
    super();
    checkFinite("Normal: mean", centre);
    checkPositive("Normal: stdev", stdev);
  }

  survival(x: number): number {
    return normalSurvival((x - this.centre) / this.stdev);
  }

  cdf(x: number): number {
    return normalSurvival((this.centre - x) / this.stdev);
  }

  density(x: number): number {
    return normalDensity((x - this.centre) / this.stdev) / this.stdev;
  }

  override inverse(above: number, below: number): number {
    const z = above < below ? normalInverseSurvival(above) : -normalInverseSurvival(below);
    return this.centre + this.stdev * z;
  }

  protected override findMean(): number {
    return this.centre;
  }

  protected override findVariance(): number {
    return this.stdev ** 2;
  }

  /** J(k) = E[(Z - z)+^k] obeys J(k) = (k - 1) J(k - 2) - z J(k - 1), which is stable until z is large. */
  protected override findLayerMoment(order: number, from: number, to: number): number {
    const z = (from - this.centre) / this.stdev;
    if (to < Infinity || z > (order === 1 ? 20 : 2)) return super.findLayerMoment(order, from, to);
    let previous = normalSurvival(z);
    let moment = normalDensity(z) - z * previous;
    for (let k = 2; k <= order; k++) [previous, moment] = [moment, (k - 1) * previous - z * moment];
    return moment * this.stdev ** order;
  }

  protected override findLowerLayerMoment(order: number, from: number, to: number): number {
    return this.findLayerMoment(order, 2 * this.centre - to, 2 * this.centre - from);
  }
}
