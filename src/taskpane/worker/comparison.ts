import { readClaims, readLoss } from "../../core/language/read.js";
import { measure } from "../../core/measures/loss.js";
import { hurdleProblem } from "../../core/measures/provision.js";
import { measureRuin } from "../../core/measures/ruin.js";
import type { Question } from "../../core/question.js";
import { attempt } from "../format.js";
import type { RunEstimate, RunSpec } from "../runs/run.js";

/** Undefined wherever a method does not apply. */
export interface Comparison {
  /** The exact value of each estimate. */
  readonly estimates: readonly (number | undefined)[];
  /** P(X > amount), by amount. */
  readonly exceedance: ReadonlyMap<number, { readonly exact?: number; readonly asymptotic?: number }>;
}

export function compareRun(
  spec: RunSpec,
  estimates: readonly RunEstimate[],
  amounts: readonly number[],
): Comparison {
  const beyond = (amount: number, method: "exact" | "asymptotic"): number | undefined =>
    attempt(() =>
      Number(measure(readLoss(spec.model), { measure: "tailProb", amount }, method).value.toPrecision(6)),
    ).value;
  return {
    estimates: estimates.length === 0 ? [] : exactValues(spec, estimates),
    exceedance: new Map(
      amounts.map((x) => [x, { exact: beyond(x, "exact"), asymptotic: beyond(x, "asymptotic") }]),
    ),
  };
}

function exactValues(
  { model, question }: RunSpec,
  estimates: readonly RunEstimate[],
): (number | undefined)[] {
  switch (question.kind) {
    case "ruin":
      return [
        attempt(() => measureRuin(readClaims(model), { ...question, measure: "ruinProb" }, "exact").value)
          .value,
      ];
    case "hurdle": {
      const years = attempt(() => hurdleProblem(readLoss(model), question.provision).exact!().years).value;
      const values = years?.map(({ value }) => value);
      return values ? [values.reduce((total, value) => total + value), ...values] : [];
    }
    case "loss":
      return estimates.map(
        (estimate) => attempt(() => measure(readLoss(model), questionOf(estimate), "exact").value).value,
      );
  }
}

function questionOf({ measure: name, at = 0 }: Pick<RunEstimate, "measure" | "at">): Question {
  if (name === "valueAtRisk" || name === "tailVar") return { measure: name, level: at };
  return name === "mean" || name === "stdev" ? { measure: name } : { measure: "tailProb", amount: at };
}
