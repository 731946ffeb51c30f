import type { Law } from "../laws/law.js";
import type { Extent } from "../laws/tail.js";
import type { Reserve } from "./reserve.js";
import type { Total } from "./total.js";

/**
 * A model of one random amount. A `Law` has closed forms, and so has a layer, scaling, truncation or mixture of
 * laws, which is built as a `Law` at once. Every other kind only describes itself, and needs an engine.
 */
export type Loss = Law | Layer | Scaled | Truncated | Mixture | Sum | Compound | Total | Reserve;

export interface Layer extends Extent {
  readonly kind: "layer";
  readonly of: Loss;
  readonly attachment: number;
  /** Infinity for none. */
  readonly limit: number;
}

export interface Scaled extends Extent {
  readonly kind: "scaled";
  readonly of: Loss;
  /** Never 0. */
  readonly factor: number;
  readonly shift: number;
}

/** `of`, given that it lies in [low, high]. */
export interface Truncated extends Extent {
  readonly kind: "truncated";
  readonly of: Loss;
  readonly low: number;
  readonly high: number;
}

export interface Mixture extends Extent {
  readonly kind: "mixture";
  readonly parts: readonly Loss[];
  /** Positive, and adding up to 1. */
  readonly weights: readonly number[];
}

export interface Sum extends Extent {
  readonly kind: "sum";
  readonly parts: readonly Loss[];
}

export interface Compound extends Extent {
  readonly kind: "compound";
  /** Any loss that takes only the values 0, 1, 2, ... */
  readonly count: Loss;
  readonly size: Loss;
}

export function isLaw(loss: Loss): loss is Law {
  return loss.kind === "law";
}
