import { NotApplicable } from "../../errors.js";
import type { Total } from "../../models/total.js";
import type { Solver } from "../solver.js";

export function totalMean(_total: Total, _solver: Solver): number {
  throw new NotApplicable("There is no formula for the mean of this Total.");
}

export function totalVariance(_total: Total, _solver: Solver): number {
  throw new NotApplicable("There is no formula for the variance of this Total.");
}
