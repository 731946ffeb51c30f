import { checkPositive } from "../../checks.js";
import { Gpd } from "./gpd.js";

/** Survival (1 + x / scale)^-shape, from 0: also called Lomax or Pareto II. */
export class Pareto extends Gpd {
  constructor(
    readonly shape: number,
    scale: number,
  ) {
    checkPositive("Pareto: shape", shape);
    checkPositive("Pareto: scale", scale);
    super(1 / shape, scale / shape, 0, shape);
  }
}
