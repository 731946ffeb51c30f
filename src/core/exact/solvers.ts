import { LRUCache } from "lru-cache";
import { LayerLaw } from "../laws/derived/layer-law.js";
import { MixtureLaw } from "../laws/derived/mixture-law.js";
import { ScaledLaw } from "../laws/derived/scaled-law.js";
import { TruncatedLaw } from "../laws/derived/truncated-law.js";
import type { Law } from "../laws/law.js";
import { Discrete } from "../laws/sizes/discrete.js";
import type { Loss } from "../models/loss.js";

import { compoundLaw, sumLaw } from "./aggregate/cases.js";
import { meanOf, varianceOf } from "./moments.js";
import { reserveLaw } from "./reserve/reserve-law.js";
import type { Solver } from "./solver.js";
import { totalLaw } from "./total/total-law.js";

const CACHE_BYTES = 96 * 2 ** 20;

/** All that has been solved for one model, at every resolution. */
class Solutions {
  holdsTotal = false;
  readonly solvers: CachingSolver[] = [];
  bytes = 0;

  constructor(private readonly model: object) {}

  at(resolution: number): Solver {
    return (this.solvers[resolution] ??= new CachingSolver(resolution, this));
  }

  charge(bytes: number): void {
    this.bytes += Math.ceil(bytes);
    // The cache weighs an entry only as it enters.
    cache.delete(this.model);
    cache.set(this.model, this);
  }
}

const cache = new LRUCache<object, Solutions>({
  // More would only be models that the reader has forgotten, which nobody can ask for again.
  max: 1024,
  maxSize: CACHE_BYTES,
  sizeCalculation: ({ bytes }) => bytes,
});

/** The engine for questions about this model. What it solves stays in a cache bounded in bytes. */
export function solverFor(model: object, resolution: number): Solver {
  return (cache.get(model) ?? new Solutions(model)).at(resolution);
}

class CachingSolver implements Solver {
  private readonly kept = new Map<object, Map<string, unknown>>();

  constructor(
    readonly resolution: number,
    private readonly solutions: Solutions,
  ) {
    this.charge(4096);
  }

  at(resolution: number): Solver {
    return this.solutions.at(resolution);
  }

  law(loss: Loss): Law {
    if (loss.kind === "law") return loss;
    // A list of values is the same at every resolution, unless it rests on the quadrature of a Total.
    const coarsest = this.solutions.solvers[0]?.kept.get(loss)?.get("law") as Law | undefined;
    if (loss.kind === "total") this.solutions.holdsTotal = true;
    if (coarsest instanceof Discrete && !this.solutions.holdsTotal) return coarsest;
    return this.keep(loss, "law", () => this.solve(loss));
  }

  charge(bytes: number): void {
    this.solutions.charge(bytes);
  }

  mean(loss: Loss): number {
    return meanOf(loss, this);
  }

  variance(loss: Loss): number {
    return varianceOf(loss, this);
  }

  keep<Kept>(owner: object, name: string, make: () => Kept): Kept {
    const known = this.kept.get(owner);
    if (known?.has(name)) return known.get(name) as Kept;
    const made = make();
    this.kept.set(owner, (this.kept.get(owner) ?? new Map<string, unknown>()).set(name, made));
    this.charge(1024);
    return made;
  }

  private solve(loss: Exclude<Loss, Law>): Law {
    switch (loss.kind) {
      case "layer":
        return new LayerLaw(this.law(loss.of), loss.attachment, loss.limit);
      case "scaled":
        return new ScaledLaw(this.law(loss.of), loss.factor, loss.shift);
      case "truncated":
        return new TruncatedLaw(this.law(loss.of), loss.low, loss.high);
      case "mixture":
        return new MixtureLaw(
          loss.parts.map((part) => this.law(part)),
          loss.weights,
        );
      case "sum":
        return sumLaw(loss, this);
      case "compound":
        return compoundLaw(loss, this);
      case "total":
        return totalLaw(loss, this);
      case "reserve":
        return reserveLaw(loss, this);
    }
  }
}
