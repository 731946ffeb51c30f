import { type ComplexArray, complexZeros } from "../../../numerics/complex.js";
import { solveFalling } from "../../../numerics/roots.js";
import type { Transform } from "../../aggregate/node.js";
import { TooFine } from "../../refine.js";
import { Marcher } from "./marcher.js";
import type { WaitBasis } from "./wait-basis.js";

/** No useful tilt makes a claim's generating function larger than e to this power. */
const LARGEST_CUMULANT = 100;

/** The total's transform G, as a function of the claim's transforms a_j at the levels of the basis. */
export class GeneratingFunction {
  /** `claims` is the number of claims expected. */
  constructor(
    readonly basis: WaitBasis,
    readonly claims: number,
  ) {}

  /** ln G, from each ln a_j. */
  cumulant(cumulants: readonly number[]): number {
    if (cumulants.every((cumulant) => cumulant === 0)) return 0;
    if (Math.max(...cumulants) > LARGEST_CUMULANT) return Infinity;
    const marcher = this.marcher(cumulants, 0);
    try {
      marcher.run(false);
    } catch (error) {
      if (error instanceof TooFine) return Infinity;
      throw error;
    }
    // A polynomial can dip below 0 where a strong tilt all but empties some of the levels.
    const [value, exponent] = [marcher.state.re[0], marcher.exponent[0]];
    return value > 0 && exponent > -Infinity ? exponent + Math.log(value) : Infinity;
  }

  /** G, and with `withSlopes` each ∂G/∂a_j over the number of draws from level j, all on the scale of G. */
  transforms(children: readonly Transform[], withSlopes: boolean): Transform[] {
    const { basis, claims } = this;
    const cumulants = children.map((child) => child.cumulant);
    const cumulant = this.cumulant(cumulants);
    if (cumulant === Infinity) throw new TooFine();
    const masses = cumulants.map(Math.exp);
    const { length } = children[0].lessOne.re;
    const marcher = this.marcher(cumulants, variation(children, masses));
    const { excess, state, slopes, exponent } = marcher;
    const atZero = excess.re.slice();
    const outputs = Array.from({ length: withSlopes ? 1 + basis.size : 1 }, () => complexZeros(length));
    const values = complexZeros(basis.size);
    for (let k = 0; k < length; k++) {
      let isNew = k === 0;
      for (let j = 0; j < basis.size; j++) {
        const re = masses[j] * children[j].lessOne.re[k];
        const im = masses[j] * children[j].lessOne.im[k];
        isNew ||= re !== values.re[j] || im !== values.im[j];
        values.re[j] = re;
        values.im[j] = im;
      }
      if (isNew) {
        basis.coefficients(values.re, excess.re);
        basis.coefficients(values.im, excess.im);
        for (let n = 0; n < basis.size; n++) excess.re[n] += atZero[n];
        marcher.run(withSlopes);
      }
      const scale = Math.exp(exponent[0] - cumulant);
      const cos = scale * Math.cos(exponent[1]);
      const sin = scale * Math.sin(exponent[1]);
      for (let out = 0; out < outputs.length; out++) {
        const [re, im] = out === 0 ? [state.re[0], state.im[0]] : this.slope(slopes, out - 1, claims);
        outputs[out].re[k] = re * cos - im * sin - 1;
        outputs[out].im[k] = re * sin + im * cos;
      }
    }
    return outputs.map((lessOne) => ({ cumulant, lessOne }));
  }

  private slope(slopes: ComplexArray, level: number, claims: number): [number, number] {
    const { projection, shares, size } = this.basis;
    let re = 0;
    let im = 0;
    for (let k = 0; k < size; k++) {
      re += projection[k][level] * slopes.re[k];
      im += projection[k][level] * slopes.im[k];
    }
    return [re / (claims * shares[level]), im / (claims * shares[level])];
  }

  /** Set for frequency 0. At the others, a(v) varies by no more than `spread` over the levels. */
  private marcher(cumulants: readonly number[], spread: number): Marcher {
    const { basis, claims } = this;
    const excess = basis.coefficients(cumulants.map(Math.expm1));
    const growth = growthRate(excess);
    const largest = Math.exp(Math.max(...cumulants));
    const speed = growth + Math.min(largest + spread / 2, 4 * growth + 2 * basis.size);
    const marcher = new Marcher(basis.size, claims, growth - 1, Math.max(1, speed));
    marcher.excess.re.set(excess);
    return marcher;
  }
}

/** Roughly the s at which E[a(V) e^((1 - s) W)] = 1, so that G grows as e^((s - 1) t). */
function growthRate(excess: Float64Array): number {
  const surplus = (s: number): number => {
    let term = 1 / s;
    let sum = (1 + excess[0]) * term;
    for (let k = 1; k < excess.length; k++) sum += excess[k] * (term *= (s - k) / (s + k));
    return sum - 1;
  };
  return surplus(1e-3) > 0 ? solveFalling(surplus, 1e-3, Infinity, 1 + excess[0], 1e-6) : 0;
}

/** The most that the claim's transform varies over the levels, at any frequency. */
function variation(children: readonly Transform[], masses: readonly number[]): number {
  let most = 0;
  for (let k = 0; k < children[0].lessOne.re.length; k++) {
    let sum = 0;
    for (let j = 1; j < children.length; j++) {
      const [here, before] = [children[j].lessOne, children[j - 1].lessOne];
      const re = masses[j] * (1 + here.re[k]) - masses[j - 1] * (1 + before.re[k]);
      const im = masses[j] * here.im[k] - masses[j - 1] * before.im[k];
      sum += Math.sqrt(re * re + im * im);
    }
    most = Math.max(most, sum);
  }
  return most;
}
