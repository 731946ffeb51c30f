import type { Comparison } from "../worker/comparison.js";
import type { Compute } from "../worker/compute.js";
import type { RunResults, RunSpec } from "./run.js";

/** Puts exact and asymptotic values beside a run's results, without ever holding up the run. */
export class Comparer {
  private known?: Comparison;
  private asking?: Promise<void>;

  constructor(
    private readonly spec: RunSpec,
    private readonly compute: Compute,
  ) {}

  /** With the values that have arrived. It asks for any that are missing. */
  withKnown(results: RunResults): RunResults {
    this.ask(results);
    const { known } = this;
    if (!known) return results;
    const column = (method: "exact" | "asymptotic"): (number | null)[] =>
      results.exceedance!.x.map((amount) => known.exceedance.get(amount)?.[method] ?? null);
    return {
      ...results,
      estimates: results.estimates.map((estimate, i) => ({ ...estimate, exact: known.estimates[i] })),
      exceedance: results.exceedance && {
        ...results.exceedance,
        exact: column("exact"),
        asymptotic: column("asymptotic"),
      },
    };
  }

  async withAll(results: RunResults): Promise<RunResults> {
    await this.asking;
    this.ask(results);
    await this.asking;
    return this.withKnown(results);
  }

  private ask({ estimates, exceedance }: RunResults): void {
    const missing = (exceedance?.x ?? []).filter((amount) => !this.known?.exceedance.has(amount));
    if (this.asking || (this.known && missing.length === 0)) return;
    const before = this.known;
    this.asking = this.compute("compareRun", [this.spec, before ? [] : estimates, missing])
      // The run's own results stand without the comparison.
      .catch((): Comparison => ({
        estimates: [],
        exceedance: new Map(missing.map((amount) => [amount, {}])),
      }))
      .then((found) => {
        const amounts = new Map([...(before?.exceedance ?? []), ...found.exceedance]);
        this.known = { estimates: (before ?? found).estimates, exceedance: amounts };
        this.asking = undefined;
      });
  }
}
