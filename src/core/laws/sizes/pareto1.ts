import { checkPositive } from "../../checks.js";
import { Gpd } from "./gpd.js";

/** Survival (min / x)^shape, from min: the single-parameter Pareto. */
export class Pareto1 extends Gpd {
  constructor(
    readonly shape: number,
    min: number,
  ) {
    checkPositive("Pareto1: shape", shape);
    checkPositive("Pareto1: min", min);
    super(1 / shape, min / shape, min, shape);
  }

  override moment(order: number): number {
    return order < this.shape ? (this.shape * this.min ** order) / (this.shape - order) : Infinity;
  }
}
