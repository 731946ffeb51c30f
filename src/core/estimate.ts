/** What every engine returns. */
export interface Estimate {
  readonly value: number;
  /**
   * Absolute: a bound on the numerical error for `exact`, one standard error for `simulation`.
   * An approximation has none, because its distance from the true value is unknown.
   */
  readonly error?: number;
  /** A sentence for TAILAUDIT, such as why ruin is certain. */
  readonly note?: string;
}
