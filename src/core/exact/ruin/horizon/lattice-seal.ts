import { commonStep } from "../../../numerics/decimal.js";
import { logGamma } from "../../../numerics/gamma.js";
import { lowerGamma } from "../../../numerics/incomplete-gamma.js";
import type { Deficit } from "./deficit.js";

const MOST_POINTS = 1000;
const MOST_PRODUCTS = 3e7;

/**
 * Seal's formula for claims on a short lattice, where the integral is a sum over the times at which the surplus
 * plus the premium passes a lattice point. Every term is positive. Undefined for any other claims.
 */
export function latticeSeal(
  { claim, rate, premium }: Deficit,
  surplus: number,
  horizon: number,
): number | undefined {
  const end = surplus + premium * horizon;
  if (!claim.isDiscrete || claim.min < 0 || claim.atoms.length > MOST_POINTS) return undefined;
  const step = commonStep(claim.atoms.values, end / MOST_POINTS);
  const top = Math.floor(end / step);
  if (step === 0 || top * top * claim.atoms.length > MOST_PRODUCTS) return undefined;
  const paid = claim.survival(0);
  const { values, masses } = claim.atoms.within(step / 2, Infinity, 1 / paid);
  const sizes = values.map((value) => Math.round(value / step));
  // Claims expected while the premium earns one step.
  const load = (rate * paid * step) / premium;
  const [start, finish] = [surplus / step, end / step];
  const [recovers, staysSolvent] = [new Float64Array(top + 1), new Float64Array(top + 1)];
  // The total of `count` claims: its masses up to the top, and its probability beyond.
  let [totals, beyond, endsRuined] = [
    Float64Array.from({ length: top + 1 }, (_, k) => Number(k === 0)),
    0,
    0,
  ];
  let count = 0;
  for (; count <= top; count++) {
    const logFactorial = logGamma(count + 1);
    const chance = (steps: number): number =>
      Math.exp((count && count * Math.log(load * steps)) - load * steps - logFactorial);
    endsRuined += chance(finish - start) * beyond;
    for (let k = top, below = 0, moment = 0; k > start; k--) {
      below += totals[top - k];
      moment += (top - k) * totals[top - k];
      recovers[k] += totals[k] && chance(k - start) * totals[k];
      staysSolvent[k] += below && chance(finish - k) * (below - (moment && moment / (finish - k)));
    }
    const next = new Float64Array(top + 1);
    totals.forEach((mass, k) => {
      for (let i = 0; mass > 0 && i < sizes.length; i++) {
        if (k + sizes[i] > top) beyond += mass * masses[i];
        else next[k + sizes[i]] += mass * masses[i];
      }
    });
    totals = next;
  }
  // Any more claims than that pass the top.
  endsRuined += lowerGamma(count, load * (finish - start));
  return Math.min(
    1,
    recovers.reduce((sum, chance, k) => sum + chance * staysSolvent[k], endsRuined),
  );
}
