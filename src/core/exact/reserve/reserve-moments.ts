import { NotApplicable } from "../../errors.js";
import type { Reserve } from "../../models/reserve.js";
import type { Solver } from "../solver.js";

export function reserveMean(_reserve: Reserve, _solver: Solver): number {
  throw new NotApplicable("There is no formula for the mean of this Reserve.");
}

export function reserveVariance(_reserve: Reserve, _solver: Solver): number {
  throw new NotApplicable("There is no formula for the variance of this Reserve.");
}
