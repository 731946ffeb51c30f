import { BadInput, shown } from "../errors.js";
import { Count, MOST_CLAIMS } from "../laws/counts/count.js";
import { LayerLaw } from "../laws/derived/layer-law.js";
import { MixtureLaw } from "../laws/derived/mixture-law.js";
import { ScaledLaw } from "../laws/derived/scaled-law.js";
import { TruncatedLaw } from "../laws/derived/truncated-law.js";
import type { Loss } from "./loss.js";

/** Whether the loss takes whole values only. */
export function isWhole(loss: Loss): boolean {
  if (loss instanceof Count) return true;
  if (loss.kind === "layer" || loss instanceof LayerLaw) {
    const wholeLimit = loss.limit === Infinity || Number.isInteger(loss.limit);
    return wholeLimit && Number.isInteger(loss.attachment) && isWhole(loss.of);
  }
  if (loss.kind === "scaled" || loss instanceof ScaledLaw) {
    if (Number.isInteger(loss.factor) && Number.isInteger(loss.shift) && isWhole(loss.of)) return true;
  }
  if (loss.kind === "truncated" || loss instanceof TruncatedLaw) return isWhole(loss.of);
  if (loss.kind === "mixture" || loss.kind === "sum" || loss instanceof MixtureLaw)
    return loss.parts.every(isWhole);
  if (loss.kind === "compound") return isWhole(loss.size);
  if (loss.kind === "total") return loss.claims.interest === 0 && isWhole(loss.claims.size);
  return loss.kind === "law" && loss.isDiscrete && loss.atoms.values.every(Number.isInteger);
}

export function checkCount(what: string, count: Loss): void {
  const found = count.min === count.max ? `is ${shown(count.min)}` : "can take other values";
  if (count.min < 0 || !isWhole(count)) {
    throw new BadInput(
      `${what} must be a whole number from 0, or a law of them such as Poisson(10), but ${found}. ` +
        "The count comes first and the claim size second.",
    );
  }
  const largest = count.max < Infinity ? count.max : count.min;
  if (largest > MOST_CLAIMS)
    throw new BadInput(`${what} must be at most ${MOST_CLAIMS}, but reaches ${shown(largest)}.`);
}
