import { checkWhole } from "../../core/checks.js";
import { type Batches, planBatches, tallyOfBatch } from "../../core/simulation/batches.js";
import { Observed } from "../../core/simulation/observed.js";
import { MOST_SEED } from "../../core/simulation/random.js";
import { merged, type Tally } from "../../core/simulation/tally.js";
import type { RunSpec } from "../runs/run.js";
import { type Study, studyOf, type Summary } from "./studies.js";

export type RunPlan = Batches;
export type RunTally = Tally;

/** A worker gets batch after batch of one run, so it keeps that run's samplers. */
let latest: { readonly key: string; readonly model: string; readonly study: Study } | undefined;

function studyFor(spec: RunSpec): Study {
  const key = JSON.stringify([spec.question, spec.seed]);
  if (latest?.key !== key || latest.model !== spec.model)
    latest = { key, model: spec.model, study: studyOf(spec) };
  return latest.study;
}

export function planRun(spec: RunSpec): RunPlan {
  checkWhole("The seed", spec.seed, 0, MOST_SEED);
  return planBatches(studyFor(spec).experiment, spec.seed, spec.mostPaths);
}

export function simulateBatch(spec: RunSpec, plan: RunPlan, index: number): RunTally {
  return tallyOfBatch(studyFor(spec).experiment, plan, index);
}

export function summariseRun(
  spec: RunSpec,
  plan: RunPlan,
  tallies: readonly RunTally[],
): { total: RunTally; summary: Summary } {
  const total = merged(tallies);
  return { total, summary: studyFor(spec).summarise(new Observed(total, plan.edges), total) };
}
