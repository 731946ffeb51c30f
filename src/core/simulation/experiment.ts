import type { Loss } from "../models/loss.js";
import type { Random } from "./random.js";
import { samplerOf } from "./samplers/sampler-of.js";

/** What one path does: it ends in one amount, and may have an event, such as ruin, in one of some periods. */
export interface Experiment {
  /** The work of a path, in simple claims. */
  readonly cost: number;
  /** Amounts that get a bin of their own, because they are asked about or may be atoms. */
  readonly marks: readonly number[];
  readonly periods: number;
  /** Adds 1 to the period of the event, if there is one. */
  path(random: Random, events: Float64Array): number;
}

export function lossExperiment(loss: Loss, amounts: readonly number[] = []): Experiment {
  const sampler = samplerOf(loss);
  return {
    cost: sampler.cost,
    marks: [loss.min, 0, loss.max, ...amounts],
    periods: 0,
    path: (random) => sampler.draw(random),
  };
}
