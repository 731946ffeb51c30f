import { NoAnswer, shown } from "../errors.js";
import type { Estimate } from "../estimate.js";
import { type Law, shiftedMoment } from "../laws/law.js";
import type { Loss } from "../models/loss.js";
import { complement } from "../numerics/decimal.js";
import type { Question } from "../question.js";
import { type Attempt, LOOSE_TOLERANCE, refine, TOLERANCE } from "./refine.js";

export function exactAnswer(loss: Loss, question: Question): Estimate {
  if (question.measure === "mean") return refine(loss, (solver) => ({ value: solver.mean(loss) }));
  if (question.measure === "stdev")
    return refine(loss, (solver) => ({ value: Math.sqrt(solver.variance(loss)) }));
  const tolerance =
    question.measure === "tailVariance" || loss.kind === "reserve" ? LOOSE_TOLERANCE : TOLERANCE;
  return refine(loss, (solver) => answerFrom(solver.law(loss), question), tolerance);
}

/** Any measure of any law, by its definition. */
export function answerFrom(law: Law, question: Question): Attempt {
  switch (question.measure) {
    case "mean":
      return { value: law.mean };
    case "stdev":
      return { value: Math.sqrt(law.variance) };
    case "tailProb":
      return { value: law.survival(law.atoms.snap(question.amount)), doubt: law.doubt(question.amount) };
    case "stopLoss":
      return { value: law.stopLoss(question.retention) };
  }
  const quantile = law.quantile(question.level);
  if (question.measure === "valueAtRisk" || quantile === Infinity) return { value: quantile };
  if (question.measure === "tailVar")
    return { value: quantile + law.stopLoss(quantile) / complement(question.level) };
  const beyond = law.survival(quantile);
  if (beyond === 0) {
    throw new NoAnswer(
      `Nothing exceeds the value at risk of ${shown(quantile)}, so there is no tail. Lower the level, or use TAILVAR.`,
    );
  }
  const excess = (order: number): number => (order === 0 ? 1 : law.layerMoment(order, quantile) / beyond);
  if (question.measure === "tailVariance") return { value: Math.max(0, excess(2) - excess(1) ** 2) };
  return { value: shiftedMoment(question.order, quantile, excess) };
}
