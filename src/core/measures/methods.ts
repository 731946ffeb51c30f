import { NoAnswer, NotApplicable } from "../errors.js";
import type { Estimate } from "../estimate.js";

export const METHODS = [
  "exact",
  "simulation",
  "asymptotic",
  "evt",
  "second-order",
  "comonotonic-upper",
  "comonotonic-lower",
  "lognormal",
] as const;

export type Method = (typeof METHODS)[number];
export type MethodChoice = Method | "auto";

/** One question, ready to be put to each method that could answer it. Nothing is computed until one is called. */
export type Problem<Answer = Estimate> = { readonly [Name in Method]?: () => Answer };

export type Result<Answer = Estimate> = Answer & { readonly method: Method };

/** `auto` is `exact` where there is one, else `simulation`; never an approximation. */
export function solve<Answer extends object>(
  problem: Problem<Answer>,
  choice: MethodChoice = "auto",
): Result<Answer> {
  if (choice === "auto") {
    try {
      return solve(problem, "exact");
    } catch (error) {
      if (error instanceof NotApplicable && problem.simulation) return solve(problem, "simulation");
      throw error;
    }
  }
  const run = problem[choice];
  if (!run) {
    const offered = METHODS.filter((method) => problem[method]).join(", ");
    throw new NotApplicable(`The method "${choice}" does not apply here. Use one of auto, ${offered}.`);
  }
  const answer = run();
  if ("value" in answer && !Number.isFinite(answer.value)) throw overflow();
  return { ...answer, method: choice };
}

function overflow(): NoAnswer {
  return new NoAnswer(
    "The result overflows. Check the parameters: Lognormal takes the mean and standard deviation of the logarithm, " +
      "and LognormalMoments those of the claim.",
  );
}
