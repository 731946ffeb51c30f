import { check, checkWhole } from "../../core/checks.js";
import { planBatches } from "../../core/simulation/batches.js";
import { Observed } from "../../core/simulation/observed.js";
import { MOST_SEED } from "../../core/simulation/random.js";
import { merged, simulatePaths, type Tally } from "../../core/simulation/tally.js";
import type { RunSpec } from "../runs/run.js";
import { type Study, studyOf, type Summary } from "./studies.js";

const FEWEST_PATHS = 1000;
const MOST_PATHS = 1e12;

/** The first batch of `size` paths is cut into smaller ones, so that even a short run shows its convergence. */
export interface RunPlan {
  readonly size: number;
  readonly firstEnds: readonly number[];
  readonly batches: number;
  readonly edges: Float64Array;
}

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
  const { seed, mostPaths, precision } = spec;
  checkWhole("Paths", mostPaths, FEWEST_PATHS, MOST_PATHS);
  checkWhole("Seed", seed, 0, MOST_SEED);
  if (precision !== undefined) {
    check(
      "Standard error",
      precision,
      precision > 0 && precision <= 0.2,
      "above 0 and at most 20%, such as 0.1%",
    );
  }
  const { pathsInBatch, edges } = planBatches(studyFor(spec).experiment, seed, mostPaths);
  const size = roundedDown(Math.min(pathsInBatch, mostPaths / 10));
  const firstEnds = [20, 10, 5, 2]
    .map((parts) => Math.floor(size / parts))
    .filter((end) => end >= FEWEST_PATHS);
  return { size, firstEnds, batches: firstEnds.length + Math.ceil(mostPaths / size), edges };
}

/** To 1, 2 or 5 times a power of ten. */
function roundedDown(count: number): number {
  const power = 10 ** Math.floor(Math.log10(count));
  return power * [5, 2, 1].find((multiple) => multiple * power <= count)!;
}

export function simulateBatch(spec: RunSpec, { size, firstEnds, edges }: RunPlan, index: number): RunTally {
  const endOf = (batch: number): number =>
    batch < 0 ? 0 : (firstEnds[batch] ?? Math.min(spec.mostPaths, (batch - firstEnds.length + 1) * size));
  return simulatePaths(studyFor(spec).experiment, edges, spec.seed, endOf(index - 1), endOf(index));
}

export function summariseRun(
  spec: RunSpec,
  plan: RunPlan,
  tallies: readonly RunTally[],
): { total: RunTally; summary: Summary } {
  const total = merged(tallies);
  return { total, summary: studyFor(spec).summarise(new Observed(total, plan.edges), total) };
}
