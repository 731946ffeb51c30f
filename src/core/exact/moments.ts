import type { Law } from "../laws/law.js";
import type { Loss } from "../models/loss.js";
import { reserveMean, reserveVariance } from "./reserve/reserve-moments.js";
import type { Solver } from "./solver.js";
import { totalMean, totalVariance } from "./total/total-moments.js";

export function meanOf(loss: Loss, solver: Solver): number {
  switch (loss.kind) {
    case "scaled":
      return loss.factor * solver.mean(loss.of) + loss.shift;
    case "mixture":
      return loss.parts.reduce((total, part, i) => total + loss.weights[i] * solver.mean(part), 0);
    case "sum":
      return loss.parts.reduce((total, part) => total + solver.mean(part), 0);
    case "compound":
      return solver.mean(loss.count) * solver.mean(loss.size);
    case "total":
      return solver.keep(loss, "mean", () => totalMean(loss, solver));
    case "reserve":
      return solver.keep(loss, "mean", () => reserveMean(loss, solver));
    default:
      return solver.law(loss).mean;
  }
}

export function varianceOf(loss: Loss, solver: Solver): number {
  if (Math.min(loss.tail.index, loss.leftTail.index) <= 2) return Infinity;
  switch (loss.kind) {
    case "scaled":
      return loss.factor ** 2 * solver.variance(loss.of);
    case "mixture": {
      const mean = solver.mean(loss);
      const about = (part: Loss): number => solver.variance(part) + (solver.mean(part) - mean) ** 2;
      return loss.parts.reduce((total, part, i) => total + loss.weights[i] * about(part), 0);
    }
    case "sum":
      return loss.parts.reduce((total, part) => total + solver.variance(part), 0);
    case "compound":
      return (
        solver.mean(loss.count) * solver.variance(loss.size) +
        solver.variance(loss.count) * solver.mean(loss.size) ** 2
      );
    case "total":
      return solver.keep(loss, "variance", () => totalVariance(loss, solver));
    case "reserve":
      return solver.keep(loss, "variance", () => reserveVariance(loss, solver));
    default:
      return solver.law(loss).variance;
  }
}

/** The relative doubt in a mean or variance, which comes from the layers and truncations of solved laws in it. */
export function doubtInMoments(loss: Loss, solver: Solver): number {
  const largest = (parts: readonly Loss[]): number =>
    Math.max(...parts.map((part) => doubtInMoments(part, solver)));
  switch (loss.kind) {
    case "law":
      return 0;
    case "scaled":
      return largest([loss.of]);
    case "mixture":
    case "sum":
      return largest(loss.parts);
    case "compound":
      return largest([loss.count, loss.size]);
    case "total":
      return largest([loss.claims.size]);
    case "reserve":
      return largest([...new Set(loss.payments), loss.discount]);
    default:
      return solver.keep(loss, "doubt", () => doubtInMean(solver.law(loss)));
  }
}

function doubtInMean(law: Law): number {
  if (!law.hasMoment(1)) return 0;
  const from = law.min > -Infinity ? law.min : law.mean;
  const doubt = law.doubt(from, 1);
  return law.precision / 10 + (doubt && doubt / law.stopLoss(from));
}
