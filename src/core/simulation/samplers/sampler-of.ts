import { NoAnswer } from "../../errors.js";
import { solverFor } from "../../exact/solvers.js";
import { Atoms } from "../../laws/atoms.js";
import { LayerLaw } from "../../laws/derived/layer-law.js";
import { MixtureLaw } from "../../laws/derived/mixture-law.js";
import { ScaledLaw } from "../../laws/derived/scaled-law.js";
import { Count } from "../../laws/counts/count.js";
import type { Loss, Truncated } from "../../models/loss.js";
import { isWhole } from "../../models/whole.js";
import { Random } from "../random.js";
import { AtomTable } from "./atom-table.js";
import { inverterOf } from "./inverter-of.js";
import { type Sampler, samplerFrom } from "./sampler.js";
import { totalSampler } from "./total.js";

/** A law with more atoms than this between its continuous stretches would defeat a table of cubics. */
const FEW_ATOMS = 8;
const TRIALS = 400;
/** The least share of draws that rejection may keep. */
const LEAST_KEPT = 0.02;

const samplers = new WeakMap<Loss, Sampler>();

/** It follows the model's own structure, so that simulation checks the exact engine and does not lean on it. */
export function samplerOf(loss: Loss): Sampler {
  let sampler = samplers.get(loss);
  if (!sampler) samplers.set(loss, (sampler = make(loss)));
  return sampler;
}

function make(loss: Loss): Sampler {
  const isRough =
    loss.kind === "law" && !loss.isDiscrete && !(loss instanceof Count) && loss.atoms.length > FEW_ATOMS;
  if (loss.kind === "mixture" || (loss instanceof MixtureLaw && !loss.isDiscrete)) {
    const parts = loss.parts.map(samplerOf);
    const chooser = new AtomTable(
      Atoms.of(
        parts.map((_, i) => i),
        loss.weights,
      ),
    );
    const cost = parts.reduce((sum, part, i) => sum + loss.weights[i] * part.cost, 6);
    return samplerFrom(cost, (random) => parts[chooser.draw(random)].draw(random));
  }
  if (loss.kind === "layer" || (isRough && loss instanceof LayerLaw)) {
    return mapped(loss.of, (x) => Math.min(Math.max(x - loss.attachment, 0), loss.limit));
  }
  if (loss.kind === "scaled" || (isRough && loss instanceof ScaledLaw)) {
    return mapped(loss.of, (x) => loss.factor * x + loss.shift);
  }
  switch (loss.kind) {
    case "law": {
      const inverter = inverterOf(loss);
      // A count too wide to list goes through cubics, which do not know that it is whole.
      return loss.isDiscrete || !isWhole(loss)
        ? inverter
        : samplerFrom(3, (random) => Math.round(inverter.draw(random)));
    }
    case "truncated":
      return truncatedSampler(loss);
    case "sum": {
      const parts = loss.parts.map(samplerOf);
      return samplerFrom(costOfAll(parts), (random) =>
        parts.reduce((total, part) => total + part.draw(random), 0),
      );
    }
    case "compound": {
      const [count, size] = [samplerOf(loss.count), samplerOf(loss.size)];
      const cost = count.cost + 4 + solverFor(loss, 0).mean(loss.count) * size.cost;
      return samplerFrom(cost, (random) => size.sum(count.draw(random), random));
    }
    case "total":
      return totalSampler(loss);
    case "reserve": {
      const [payments, discount] = [loss.payments.map(samplerOf), samplerOf(loss.discount)];
      return samplerFrom(costOfAll([...payments, ...payments.map(() => discount)]), (random) =>
        payments.reduceRight((later, payment) => discount.draw(random) * (payment.draw(random) + later), 0),
      );
    }
  }
}

export function costOfAll(parts: readonly Sampler[]): number {
  return parts.reduce((sum, part) => sum + part.cost + 2, 0);
}

function mapped(of: Loss, map: (x: number) => number): Sampler {
  const inner = samplerOf(of);
  return samplerFrom(inner.cost + 2, (random) => map(inner.draw(random)));
}

/** By rejection where a trial shows that enough draws are kept, and else by inverting the exact law. */
function truncatedSampler(loss: Truncated): Sampler {
  const inner = samplerOf(loss.of);
  const isKept = (x: number): boolean => x >= loss.low && x <= loss.high;
  const trials = Math.min(TRIALS, Math.floor(1e8 / inner.cost));
  if (trials < 20)
    throw new NoAnswer("One draw of the model under Above or Spliced takes too many claims to simulate.");
  const trial = new Random(0);
  const kept = Array.from({ length: trials }, () => inner.draw(trial)).filter(isKept).length;
  if (kept < Math.max(4, LEAST_KEPT * trials)) return inverterOf(loss);
  return samplerFrom((inner.cost * trials) / kept + 2, (random) => {
    for (;;) {
      const x = inner.draw(random);
      if (isKept(x)) return x;
    }
  });
}
