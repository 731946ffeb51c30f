import { NotApplicable } from "../../errors.js";
import { Binomial } from "../../laws/counts/binomial.js";
import { Count } from "../../laws/counts/count.js";
import { TabulatedCount } from "../../laws/counts/tabulated-count.js";
import { MixtureLaw } from "../../laws/derived/mixture-law.js";
import { ScaledLaw } from "../../laws/derived/scaled-law.js";
import type { Law } from "../../laws/law.js";
import { Discrete } from "../../laws/sizes/discrete.js";
import type { Loss } from "../../models/loss.js";
import { isWhole } from "../../models/whole.js";
import { doubtInMoments } from "../moments.js";
import { TooFine } from "../refine.js";
import type { Solver } from "../solver.js";
import { CompoundBranch } from "./compound-branch.js";
import { MixtureBranch } from "./mixture-branch.js";
import type { Node } from "./node.js";
import { isSolved } from "./panels.js";
import { NOTHING, sumOf } from "./sum-branch.js";

const FINEST_LEAF = 5;
const FINEST_OVER_LEAF = 9;

/**
 * `factor` times the loss, as a tree. Sums, compounds, mixtures and scalings all act simply on transforms, so
 * they share one grid. Anything else is solved first, and enters as a leaf.
 */
export function treeOf(loss: Loss, solver: Solver, factor = 1): Node {
  const below = (part: Loss): Node => treeOf(part, solver, factor);
  const constant = (value: number): Node => (value === 0 ? NOTHING : Discrete.constant(factor * value));
  if (loss.kind === "sum") return sumOf(loss.parts.map(below));
  if (loss.kind === "compound") return repeated(loss.count, below(loss.size), solver);
  if (loss.kind === "mixture" || (loss instanceof MixtureLaw && holdsCount(loss))) {
    return new MixtureBranch(loss.parts.map(below), loss.weights);
  }
  if (loss.kind === "scaled" || (loss instanceof ScaledLaw && holdsCount(loss))) {
    return sumOf([treeOf(loss.of, solver, factor * loss.factor), constant(loss.shift)]);
  }
  if (loss instanceof Count) return new CompoundBranch(loss, constant(1));
  const law = leafLaw(loss, solver);
  return factor === 1 ? law : new ScaledLaw(law, factor, 0);
}

/** Whether the loss's tree is made of closed forms alone, and so is the same at every resolution. */
export function hasClosedLeaves(loss: Loss): boolean {
  if (loss.kind === "sum" || loss.kind === "mixture") return loss.parts.every(hasClosedLeaves);
  if (loss.kind === "compound") return hasClosedLeaves(loss.count) && hasClosedLeaves(loss.size);
  return loss.kind === "scaled" ? hasClosedLeaves(loss.of) : loss.kind === "law";
}

/**
 * A leaf whose mean is in doubt runs ahead by a fixed number of steps, so that it still changes with each one. It is
 * solved over its whole range, which is dear, so it stops early, and the total stops soon after.
 */
function leafLaw(loss: Loss, solver: Solver): Law {
  if (loss.kind === "law") return loss;
  let lead = 0;
  while (lead < 2 && doubtInMoments(loss, solver.at(lead)) > 1e-6) lead++;
  const law = solver.at(Math.min(solver.resolution + lead, FINEST_LEAF)).law(loss);
  if (solver.resolution > FINEST_OVER_LEAF && isSolved(law)) throw new TooFine();
  return law;
}

/** A count's generating function is far cheaper than the list of its values. */
function holdsCount(loss: Loss): boolean {
  if (loss instanceof MixtureLaw) return loss.parts.some(holdsCount);
  return loss instanceof ScaledLaw ? holdsCount(loss.of) : loss instanceof Count;
}

/** The total of `count` draws. A count built from others is taken apart where it can be, and else tabulated. */
function repeated(count: Loss, size: Node, solver: Solver): Node {
  const fixed = (n: number): Node =>
    n === 0 ? NOTHING : n === 1 ? size : new CompoundBranch(new Binomial(n, 1), size);
  const each = (part: Loss): Node => repeated(part, size, solver);
  if (count.min === count.max) return fixed(count.min);
  if (count instanceof Count) return new CompoundBranch(count, size);
  if (count.kind === "mixture" || count instanceof MixtureLaw)
    return new MixtureBranch(count.parts.map(each), count.weights);
  if (count.kind === "sum" && count.parts.every((part) => part.min >= 0)) return sumOf(count.parts.map(each));
  if (count.kind === "compound") return repeated(count.count, each(count.size), solver);
  if (count.kind === "scaled" || count instanceof ScaledLaw) {
    const { of, factor, shift } = count;
    if ([factor, shift].every((n) => Number.isInteger(n) && n >= 0) && of.min >= 0 && isWhole(of)) {
      return sumOf([repeated(of, fixed(factor), solver), fixed(shift)]);
    }
  }
  const law = solver.law(count);
  if (!law.isDiscrete) throw new NotApplicable("The count takes too many values for the exact method.");
  return new CompoundBranch(new TabulatedCount(law.atoms), size, count.max < Infinity ? 0 : 1e-39);
}
