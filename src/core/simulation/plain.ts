import { LRUCache } from "lru-cache";
import type { Experiment } from "./experiment.js";
import { Observed } from "./observed.js";
import { CELL_SEED, runUntil } from "./precision.js";
import { edgesFor, emptyTally, merged, PATH_COST, simulatePaths, type Tally } from "./tally.js";

/** The tally of an experiment after each number of paths that a cell has stopped at. */
interface Stages {
  readonly edges: Float64Array;
  readonly tallies: Map<number, Tally>;
}

/** Each takes under 2 MB. Cells that ask about one experiment share its paths. */
const runs = new LRUCache<Experiment, Stages>({ max: 12 });

/** Simulates plain paths until what is read from them is precise enough for a cell. */
export function runPlain<Answer>(
  experiment: Experiment,
  read: (observed: Observed, tally: Tally) => Answer,
  errorOf: (answer: Answer) => number,
): Answer {
  const after = (paths: number): Answer => {
    const stages = runs.get(experiment) ?? {
      edges: edgesFor(experiment, CELL_SEED),
      tallies: new Map<number, Tally>(),
    };
    runs.set(experiment, stages);
    const { edges, tallies } = stages;
    if (!tallies.has(paths)) {
      const done = Math.max(0, ...[...tallies.keys()].filter((each) => each < paths));
      const copy = merged([tallies.get(done) ?? emptyTally(edges.length, experiment.periods)]);
      tallies.set(paths, simulatePaths(experiment, edges, CELL_SEED, done, paths, copy));
    }
    const tally = tallies.get(paths) as Tally;
    return read(new Observed(tally, edges), tally);
  };
  return runUntil(experiment.cost + PATH_COST, after, errorOf);
}
