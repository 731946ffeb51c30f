import { LRUCache } from "lru-cache";
import { LayerLaw } from "../laws/derived/layer-law.js";
import { MixtureLaw } from "../laws/derived/mixture-law.js";
import { ScaledLaw } from "../laws/derived/scaled-law.js";
import { TruncatedLaw } from "../laws/derived/truncated-law.js";
import type { Law } from "../laws/law.js";
import type { Loss } from "../models/loss.js";
import { aggregateLaw } from "./aggregate/aggregate-law.js";
import { meanOf, varianceOf } from "./moments.js";
import { reserveLaw } from "./reserve/reserve-law.js";
import type { Solver } from "./solver.js";
import { totalLaw } from "./total/total-law.js";

const CACHE_BYTES = 96 * 2 ** 20;

/** All that has been solved for one model, at every resolution. */
interface Solutions {
  readonly solvers: Solver[];
  bytes: number;
}

const cache = new LRUCache<object, Solutions>({
  maxSize: CACHE_BYTES,
  sizeCalculation: ({ bytes }) => bytes,
});

/** The engine for questions about this model. What it solves stays in a cache bounded in bytes. */
export function solverFor(model: object, resolution: number): Solver {
  const solutions = cache.get(model) ?? { solvers: [], bytes: 0 };
  return (solutions.solvers[resolution] ??= new CachingSolver(resolution, (bytes) => {
    solutions.bytes += Math.ceil(bytes);
    // The cache weighs an entry only as it enters.
    cache.delete(model);
    cache.set(model, solutions);
  }));
}

class CachingSolver implements Solver {
  private readonly kept = new Map<object, Map<string, unknown>>();

  constructor(
    readonly resolution: number,
    readonly charge: (bytes: number) => void,
  ) {
    charge(4096);
  }

  law(loss: Loss): Law {
    return loss.kind === "law" ? loss : this.keep(loss, "law", () => this.solve(loss));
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
      case "compound":
        return aggregateLaw(loss, this);
      case "total":
        return totalLaw(loss, this);
      case "reserve":
        return reserveLaw(loss, this);
    }
  }
}
