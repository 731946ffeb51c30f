import { NoAnswer } from "../errors.js";
import type { Experiment } from "./experiment.js";
import { edgesFor, MOST_PATH_COST, PATH_COST, simulatePaths, type Tally } from "./tally.js";

/** In simple claims: some tens of milliseconds. */
const BATCH_WORK = 1.5e7;
export const FEWEST_PATHS = 1000;

/** A long run, cut into batches that any worker can compute. It is plain data. */
export interface Batches {
  readonly seed: number;
  readonly paths: number;
  readonly size: number;
  /** The first batch of `size` paths is cut into smaller ones, so that even a short run shows its convergence. */
  readonly firstEnds: readonly number[];
  readonly batches: number;
  readonly edges: Float64Array;
}

export function planBatches(experiment: Experiment, seed: number, paths: number): Batches {
  if (!(experiment.cost <= MOST_PATH_COST)) {
    throw new NoAnswer(
      `One path of this model takes about ${experiment.cost.toPrecision(2)} claims, and the limit is ${MOST_PATH_COST.toPrecision(1)}. ` +
        "The exact method has no such limit.",
    );
  }
  const size = roundedDown(Math.min(Math.ceil(BATCH_WORK / (experiment.cost + PATH_COST)), paths / 10));
  const firstEnds = [20, 10, 5, 2]
    .map((parts) => Math.floor(size / parts))
    .filter((end) => end >= FEWEST_PATHS);
  const batches = firstEnds.length + Math.ceil(paths / size);
  return { seed, paths, size, firstEnds, batches, edges: edgesFor(experiment, seed) };
}

/** To 1, 2 or 5 times a power of ten. */
function roundedDown(count: number): number {
  const power = 10 ** Math.floor(Math.log10(count));
  return power * ([5, 2].find((multiple) => multiple * power <= count) ?? 1);
}

export function tallyOfBatch(experiment: Experiment, plan: Batches, index: number): Tally {
  const { seed, paths, size, firstEnds, edges } = plan;
  const endOf = (batch: number): number =>
    batch < 0 ? 0 : (firstEnds[batch] ?? Math.min(paths, (batch - firstEnds.length + 1) * size));
  return simulatePaths(experiment, edges, seed, endOf(index - 1), endOf(index));
}
