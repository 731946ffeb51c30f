import { NotApplicable } from "../../core/errors.js";
import type { RunResults, RunSpec } from "../runs/run.js";

export interface RunPlan {
  readonly batches: number;
}

export type RunTally = object;

export function planRun(_spec: RunSpec): RunPlan {
  throw new NotApplicable("There is no simulation engine yet.");
}

export function simulateBatch(spec: RunSpec, _plan: RunPlan, _index: number): RunTally {
  return planRun(spec);
}

export function summariseRun(
  _spec: RunSpec,
  _plan: RunPlan,
  _tallies: readonly RunTally[],
): { total: RunTally; summary: Omit<RunResults, "convergence"> } {
  throw new NotApplicable("There is no simulation engine yet.");
}
