import { NoAnswer, shown } from "../errors.js";
import type { Estimate } from "../estimate.js";
import { type Law, risingPoints, shiftedMoment } from "../laws/law.js";
import type { Loss } from "../models/loss.js";
import { complement } from "../numerics/decimal.js";
import { countUpTo } from "../numerics/roots.js";
import type { Question } from "../question.js";
import { isSolved } from "./aggregate/panels.js";
import { directAnswer } from "./direct/direct-answer.js";
import { doubtInMoments } from "./moments.js";
import { type Attempt, LOOSE_TOLERANCE, refine, TOLERANCE } from "./refine.js";

/** What the tables of the claims, which every resolution shares, may put into a solved result. */
const TABLE_ERROR = 3e-9;

export function exactAnswer(loss: Loss, question: Question): Estimate {
  return directAnswer(loss, question) ?? generalAnswer(loss, question);
}

export function generalAnswer(loss: Loss, question: Question): Estimate {
  if (question.measure === "mean" || question.measure === "stdev") {
    return refine(loss, (solver) => {
      const value = question.measure === "mean" ? solver.mean(loss) : Math.sqrt(solver.variance(loss));
      return { value, doubt: Math.abs(value) * doubtInMoments(loss, solver) };
    });
  }
  const tolerance =
    question.measure === "tailVariance" || loss.kind === "reserve" ? LOOSE_TOLERANCE : TOLERANCE;
  return refine(
    loss,
    (solver) => {
      const { value, doubt = 0 } = answerFrom(solver.law(loss), question);
      return { value, doubt: doubt + (loss.kind === "law" ? 0 : TABLE_ERROR * Math.abs(value)) };
    },
    tolerance,
  );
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
      return { value: law.stopLoss(question.retention), doubt: law.doubt(question.retention, 1) };
  }
  const above = complement(question.level);
  const quantile = law.quantile(question.level);
  if (!Number.isFinite(quantile)) return { value: quantile };
  // Only an atom can put a quantile at the very end. Without one, a coarse grid has smeared the law past its end.
  if (
    isSolved(law) &&
    justUnder(law.max) <= quantile &&
    law.atoms.massAbove(justUnder(quantile)) === 0 &&
    quantile !== 0
  )
    return { value: quantile, doubt: Math.abs(quantile) };
  if (question.measure === "valueAtRisk")
    return { value: quantile, doubt: quantileDoubt(law, quantile, above) };
  // This sum is least at the quantile, so an error in that barely moves it.
  if (question.measure === "tailVar") {
    const slope = Math.min(1, law.doubt(justUnder(quantile)) / above);
    const ofQuantile = slope > 1e-4 ? slope * quantileDoubt(law, quantile, above) : 0;
    return {
      value: quantile + law.stopLoss(quantile) / above,
      doubt: law.doubt(quantile, 1) / above + ofQuantile,
    };
  }
  const beyond = law.survival(quantile);
  if (beyond === 0) {
    throw new NoAnswer(
      `Nothing exceeds the value at risk of ${shown(quantile)}, so there is no tail. Lower the level, or use TAILVAR.`,
    );
  }
  if (question.measure === "tailVariance") return tailVariance(law, quantile, beyond);
  const { order } = question;
  const excess = (j: number): number => (j === 0 ? 1 : law.layerMoment(j, quantile) / beyond);
  const value =
    quantile < 0 ? law.partialMoment(order, quantile) / beyond : shiftedMoment(order, quantile, excess);
  return { value, doubt: (law.doubt(quantile) / beyond) * Math.abs(value - quantile ** order) };
}

/** Moments about the quantile cancel where a gap follows it, so they are then taken about the gap's far end. */
function tailVariance(law: Law, quantile: number, beyond: number): Attempt {
  const about = (pivot: number): Required<Attempt> & { second: number } => {
    const [first, second] = [1, 2].map((order) => law.layerMoment(order, pivot) / beyond);
    if (second === Infinity) return { value: second, doubt: 0, second };
    const doubt = law.doubt(quantile) * second + law.doubt(pivot, 2) + 2 * first * law.doubt(pivot, 1);
    return { value: Math.max(0, second - first ** 2), doubt: doubt / beyond + 1e-14 * second, second };
  };
  const plain = about(quantile);
  return plain.value >= 1e-4 * plain.second ? plain : about(endOfGap(law, quantile, beyond));
}

/** The last notable point from `start` on that all the probability `beyond` it still reaches. */
function endOfGap(law: Law, start: number, beyond: number): number {
  const { values } = law.atoms;
  const points = [values[countUpTo(values, start)], ...law.kinks, ...law.landmarks];
  const isReached = (x: number): boolean => law.survival(x) + law.atoms.massAt(x) >= beyond * (1 - 4e-15);
  return (
    risingPoints(points)
      .reverse()
      .find((x) => x > start && isReached(x)) ?? start
  );
}

/** The doubt in the probability moves the quantile along the density, but no further than the doubt reaches. */
function quantileDoubt(law: Law, quantile: number, above: number): number {
  // What looks like a step may be the seam of two grids, so the less certain side counts.
  const before = justUnder(quantile);
  const at = law.doubt(before) > law.doubt(quantile) ? before : quantile;
  const doubt = law.doubt(at);
  if (doubt === 0) return 0;
  const beyond = law.survival(quantile);
  const justBefore = quantile === 0 ? beyond + law.atoms.massAt(0) : law.survival(before);
  if (law.isDiscrete || (beyond + law.doubt(quantile) <= above && justBefore - doubt > above)) return 0;
  return Math.min(doubt / law.density(at), (4 * law.doubt(at, 1)) / doubt);
}

function justUnder(x: number): number {
  return x - 1e-11 * Math.abs(x);
}
