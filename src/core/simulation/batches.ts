import { NoAnswer } from "../errors.js";
import type { Experiment } from "./experiment.js";
import { edgesFor, MOST_PATH_COST, PATH_COST, simulatePaths, type Tally } from "./tally.js";

/** In simple claims: some tens of milliseconds. */
const BATCH_WORK = 1.5e7;

/** A long run, cut into batches that any worker can compute. It is plain data. */
export interface Batches {
  readonly seed: number;
  readonly paths: number;
  readonly pathsInBatch: number;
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
  const pathsInBatch = Math.ceil(BATCH_WORK / (experiment.cost + PATH_COST));
  return {
    seed,
    paths,
    pathsInBatch,
    batches: Math.ceil(paths / pathsInBatch),
    edges: edgesFor(experiment, seed),
  };
}

export function tallyOfBatch(
  experiment: Experiment,
  { seed, paths, pathsInBatch, edges }: Batches,
  index: number,
): Tally {
  return simulatePaths(
    experiment,
    edges,
    seed,
    index * pathsInBatch,
    Math.min(paths, (index + 1) * pathsInBatch),
  );
}
