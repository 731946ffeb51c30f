import { checkPositive } from "../../checks.js";
import { Burr } from "./burr.js";

/** Survival 1 / (1 + (x / scale)^shape). The scale is the median. */
export class LogLogistic extends Burr {
  constructor(shape: number, scale: number) {
    checkPositive("LogLogistic: shape", shape);
    checkPositive("LogLogistic: scale", scale);
    super(1, shape, scale);
  }
}
