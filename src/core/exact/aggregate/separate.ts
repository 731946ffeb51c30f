import { Count } from "../../laws/counts/count.js";
import { MixtureLaw } from "../../laws/derived/mixture-law.js";
import { Discrete } from "../../laws/sizes/discrete.js";
import { compound } from "../../models/aggregate.js";
import { mixture } from "../../models/derived.js";
import type { Compound, Loss } from "../../models/loss.js";

const MOST_CASES = 24;
/** Counts this far apart give totals that lie apart. */
const WIDE_GAP = 30;

/** A compound whose count falls into a few distant cases, as their mixture, so that each gets a grid of its own. */
export function separated({ count, size }: Compound): Loss | undefined {
  if (count.kind === "mixture" || count instanceof MixtureLaw) {
    return mixture(
      count.parts.map((part) => compound(part, size)),
      count.weights,
    );
  }
  if (count.kind !== "law" || count instanceof Count || count.atoms.length > MOST_CASES) return undefined;
  const { values, masses } = count.atoms;
  if (!values.some((n, i) => n - values[i - 1] > WIDE_GAP)) return undefined;
  return mixture(
    Array.from(values, (n) => compound(Discrete.constant(n), size)),
    masses,
  );
}
