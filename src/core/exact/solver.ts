import type { Law } from "../laws/law.js";
import type { Loss } from "../models/loss.js";

/**
 * The exact engine at one resolution. Each step up in resolution at least halves every grid, so the change in a
 * result from one step to the next measures its error.
 */
export interface Solver {
  /** 0, 1, 2, ... */
  readonly resolution: number;
  /** The engine for the same model at another resolution. */
  at(resolution: number): Solver;
  /** The law of any loss, solved lazily and kept. Throws `NotApplicable` where there is no exact method. */
  law(loss: Loss): Law;
  /** From formulas wherever they exist, so also for some losses that have no exact law. */
  mean(loss: Loss): number;
  variance(loss: Loss): number;
  /** Keeps what `make` returns, under this name, for as long as the model's solutions are cached. */
  keep<Kept>(owner: object, name: string, make: () => Kept): Kept;
  /** Counts memory that was allocated for something kept against the cache's bound. */
  charge(bytes: number): void;
}
