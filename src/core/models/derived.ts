import { checkBetween, checkedProbabilities, checkFinite, checkPositive } from "../checks.js";
import { BadInput } from "../errors.js";
import { layerExtent, LayerLaw } from "../laws/derived/layer-law.js";
import { mixtureExtent, MixtureLaw } from "../laws/derived/mixture-law.js";
import { scaledExtent, ScaledLaw } from "../laws/derived/scaled-law.js";
import { nothingLeft, truncatedExtent, TruncatedLaw } from "../laws/derived/truncated-law.js";
import { Discrete } from "../laws/sizes/discrete.js";
import { complement } from "../numerics/decimal.js";
import { isLaw, type Loss } from "./loss.js";

export function layer(of: Loss, attachment: number, limit = Infinity): Loss {
  checkFinite("Layer: attachment", attachment);
  if (limit !== Infinity) checkPositive("Layer: limit", limit);
  const extent = layerExtent(of, attachment, limit);
  if (extent.min === extent.max) return Discrete.constant(extent.min);
  return isLaw(of)
    ? new LayerLaw(of, attachment, limit)
    : { kind: "layer", of, attachment, limit, ...extent };
}

export function scaled(of: Loss, factor: number, shift = 0): Loss {
  checkFinite("Scaled: factor", factor);
  checkFinite("Scaled: shift", shift);
  if (factor === 0) return Discrete.constant(shift);
  if (factor === 1 && shift === 0) return of;
  if (isLaw(of)) return new ScaledLaw(of, factor, shift);
  return { kind: "scaled", of, factor, shift, ...scaledExtent(of, factor, shift) };
}

export function above(of: Loss, threshold: number): Loss {
  checkFinite("Above: threshold", threshold);
  return truncated(of, threshold, Infinity);
}

export function mixture(parts: readonly Loss[], weights: ArrayLike<number>): Loss {
  if (parts.length === 0) throw new BadInput("Mixture: models is empty. Give at least one model.");
  const checked = checkedProbabilities("Mixture: weights", weights, parts.length);
  const used = parts.filter((_, i) => checked[i] > 0);
  const positive = checked.filter((weight) => weight > 0);
  if (used.length === 1) return used[0];
  if (used.every(isLaw)) return new MixtureLaw(used, positive);
  return { kind: "mixture", parts: used, weights: positive, ...mixtureExtent(used) };
}

/** The body given that it is at or below the threshold, or else the tail given that it is at or above it. */
export function spliced(body: Loss, tail: Loss, threshold: number, tailProbability: number): Loss {
  checkFinite("Spliced: threshold", threshold);
  checkBetween("Spliced: tailProbability", tailProbability, 0, 1);
  const lower = tailProbability < 1 ? truncated(body, -Infinity, threshold) : body;
  const upper = tailProbability > 0 ? above(tail, threshold) : tail;
  return mixture([lower, upper], [complement(tailProbability), tailProbability]);
}

function truncated(of: Loss, low: number, high: number): Loss {
  if (low <= of.min && high >= of.max) return of;
  if (low > of.max || high < of.min) throw nothingLeft(low, high);
  if (!isLaw(of)) return { kind: "truncated", of, low, high, ...truncatedExtent(of, low, high) };
  const law = new TruncatedLaw(of, low, high);
  return of instanceof Discrete ? new Discrete(law.atoms) : law;
}
