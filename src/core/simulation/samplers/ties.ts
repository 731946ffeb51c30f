import type { Copula } from "../../models/copula.js";
import { dependenceOf } from "../../models/dependence.js";

/** Turns independent uniforms into the levels of the claims that follow these waits. A level is a share exceeded. */
export type Tie = (waits: Float64Array, claims: Float64Array) => void;

/** The copula's `claimLevel` over a run. Where that is a closed form, it has a loop that finds only what is needed. */
export function tieOf(copula: Copula): Tie {
  if (copula.family === "FGM") return (waits, claims) => tieByFgm(copula.theta, waits, claims);
  if (copula.family === "AMH") return (waits, claims) => tieByAmh(copula.theta, waits, claims);
  if (copula.family === "Frank") return (waits, claims) => tieByFrank(copula.theta, waits, claims);
  const { claimLevel } = dependenceOf(copula);
  return (waits, claims) => {
    for (let i = 0; i < claims.length; i++) {
      const wait = { above: waits[i], below: 1 - waits[i] };
      claims[i] = claimLevel({ above: claims[i], below: 1 - claims[i] }, wait).above;
    }
  };
}

/** The root p of p (1 + b (1 - p)) = uniform, with b = θ (2v - 1). */
function tieByFgm(theta: number, waits: Float64Array, claims: Float64Array): void {
  for (let i = 0; i < claims.length; i++) {
    const b = theta * (1 - 2 * waits[i]);
    claims[i] = (2 * claims[i]) / (1 + b + Math.sqrt((1 + b) * (1 + b) - 4 * b * claims[i]));
  }
}

/** The odds t = p / (1 - p) solve a t² + b t = uniform. */
function tieByAmh(theta: number, waits: Float64Array, claims: Float64Array): void {
  for (let i = 0; i < claims.length; i++) {
    const uniform = claims[i];
    const slope = 1 - theta * waits[i];
    const a = (1 - uniform) * slope * slope;
    const b = (1 - uniform) * (1 + theta * (1 - 2 * waits[i])) - uniform * (1 - theta);
    const sum = Math.sqrt(b * b + 4 * a * uniform) + Math.abs(b);
    claims[i] = b > 0 ? (2 * uniform) / (sum + 2 * uniform) : sum / (sum + 2 * a);
  }
}

function tieByFrank(theta: number, waits: Float64Array, claims: Float64Array): void {
  const [decay, loss] = [Math.exp(-theta), -Math.expm1(-theta)];
  for (let i = 0; i < claims.length; i++) {
    const rest = 1 - claims[i];
    const weighted = claims[i] * Math.exp(theta * waits[i]);
    const base = rest + weighted * decay;
    const lessOne = (weighted * loss) / base;
    claims[i] = (Math.abs(lessOne) < 0.01 ? Math.log1p(lessOne) : Math.log((rest + weighted) / base)) / theta;
  }
}
