import type { Law } from "../../laws/law.js";
import { countUpTo, type RealFunction } from "../../numerics/roots.js";

/** The law's stop-loss function, for many calls: a long list of values is summed once. */
export function quickStopLoss(law: Law): RealFunction {
  if (!law.isDiscrete || law.atoms.length < 16) return (x) => law.stopLoss(x);
  const { atoms } = law;
  const { values } = atoms;
  const atValues = new Float64Array(values.length);
  for (let i = values.length - 2; i >= 0; i--) {
    atValues[i] = atValues[i + 1] + (values[i + 1] - values[i]) * atoms.massAbove(values[i]);
  }
  return (x) => {
    const next = countUpTo(values, x);
    return next === values.length ? 0 : atValues[next] + (values[next] - x) * atoms.massAbove(x);
  };
}
