import type { Law } from "../../../laws/law.js";
import { type ComplexArray, complexZeros } from "../../../numerics/complex.js";
import { commonStep } from "../../../numerics/decimal.js";
import { realFft } from "../../../numerics/fft.js";
import { BEHIND, STENCIL, stencilWeights } from "../../aggregate/kernel.js";
import type { Solver } from "../../solver.js";
import { visitProbability } from "../cell-quadrature.js";

/** The period of an inversion, and the cap on claims, in units of its reach. */
const PERIOD = 4;
const CAP = 1.125;
/** What wraps around from the next period is damped by this many e-folds. */
export const DAMPING = 36;
/** Grid points for each frequency, so that the stencil is accurate wherever the filter lets a frequency through. */
const OVERSAMPLING = 4;

/** κ(ζ) at ζ = real + ik × spacing, where E[e^(-ζ D(s))] = e^(sκ(ζ)). */
export interface Spectrum {
  readonly period: number;
  readonly real: number;
  readonly spacing: number;
  readonly exponent: ComplexArray;
}

/** Nodes and weights for P(claim > x) dx. */
interface TailRule {
  readonly nodes: number[];
  readonly weights: number[];
}

/** D(s): compound Poisson claims up to time s, less the premium. Negative claims count as 0. */
export class Deficit {
  readonly frequencies: number;
  /** The heavy atoms of the claim are multiples of this. 0 if it has none. */
  readonly span: number;

  constructor(
    readonly claim: Law,
    readonly rate: number,
    readonly premium: number,
    readonly solver: Solver,
  ) {
    this.frequencies = 512 * 2 ** solver.resolution;
    const { values, masses } = claim.atoms;
    const heavy = values.filter(
      (value, i) => value > 0 && masses[i] > Math.min(0.01, claim.atoms.massAbove(0) / 50),
    );
    this.span = commonStep(heavy, 1e-4 * heavy[0]) || (heavy.at(-1) ?? 0);
  }

  /**
   * How far the surplus lies above the lowest deficit that has any probability up to this time, rounded up so
   * that neighbours share a grid. A claim beyond it ruins whatever else happens, so claims can be capped there.
   */
  reach(surplus: number, time: number): number {
    const { claim, rate, premium } = this;
    let lowest = premium * time;
    if (rate * time * claim.survival(0) > 144) {
      // The lower tail of a compound Poisson total is no heavier than a normal one: 12 deviations leave e^-72.
      const cap = claim.inverseSurvival(1 / (rate * time));
      const drift = premium - rate * claim.layerMoment(1, 0, cap);
      const spread = 12 * Math.sqrt(rate * claim.layerMoment(2, 0, cap));
      const worst = drift < 0 ? Math.min(time, (spread / (2 * drift)) ** 2) : time;
      lowest = Math.min(lowest, drift * worst + spread * Math.sqrt(worst));
    }
    return 2 ** (Math.ceil(8 * Math.log2(surplus + lowest)) / 8);
  }

  /** The tilt θ with the lowest Chernoff bound on P(D(s) > surplus) for all s in [from, to], and that bound. */
  bestTilt(reach: number, surplus: number, from: number, to: number): { tilt: number; bound: number } {
    const { nodes, weights } = this.sketch(reach);
    const logBound = (tilt: number): number => {
      let sum = 0;
      for (let i = 0; i < nodes.length; i++) sum += weights[i] * Math.exp(Math.min(700, tilt * nodes[i]));
      const growth = tilt * (this.rate * sum - this.premium);
      return (growth > 0 ? to : from) * growth - tilt * surplus;
    };
    // The bound is convex in the tilt: walk up until it rises, then close in.
    let [tilt, lowest] = [0, 0];
    for (let next = 1 / reach, value; lowest > -800 && (value = logBound(next)) < lowest; next *= 2) {
      [tilt, lowest] = [next, value];
    }
    for (let step = tilt / 2; step * reach > 0.25 && step > 1e-4 * tilt; step /= 2) {
      for (const next of [tilt + step, tilt - step]) {
        const value = logBound(next);
        if (value < lowest) [tilt, lowest] = [next, value];
      }
    }
    return { tilt, bound: Math.exp(lowest) };
  }

  /** κ(ζ) = ζ (premium - rate × ∫ e^(-ζx) P(claim > x) dx). */
  spectrum(reach: number, tilt: number): Spectrum {
    const period = PERIOD * reach;
    const size = OVERSAMPLING * this.frequencies;
    const damped = DAMPING / period - tilt;
    // The transform of a distribution function has a pole at 0.
    const real = Math.abs(damped * period) < 1 ? 1 / period : damped;
    const { nodes, weights } = this.rule(reach);
    const grid = new Float64Array(size);
    const stencil = new Float64Array(STENCIL);
    for (let i = 0; i < nodes.length; i++) {
      const position = (nodes[i] / period) * size;
      const cell = Math.floor(position);
      const mass = weights[i] * Math.exp(Math.min(700, -real * nodes[i]));
      stencilWeights(position - cell, stencil);
      for (let m = 0; m < STENCIL; m++) grid[(cell + m - BEHIND) & (size - 1)] += mass * stencil[m];
    }
    const transform = realFft(grid);
    const spacing = (2 * Math.PI) / period;
    const exponent = complexZeros(this.frequencies);
    for (let k = 0; k < this.frequencies; k++) {
      const re = this.premium - this.rate * transform.re[k];
      const im = -this.rate * transform.im[k];
      exponent.re[k] = real * re - k * spacing * im;
      exponent.im[k] = real * im + k * spacing * re;
    }
    return { period, real, spacing, exponent };
  }

  private rule(reach: number): TailRule {
    return this.solver.keep(this.claim, `tail rule ${reach}`, () => {
      const rule: TailRule = { nodes: [], weights: [] };
      const cells = OVERSAMPLING * this.frequencies;
      const grid = { start: 0, step: (PERIOD * reach) / cells, cells: (cells * CAP) / PERIOD };
      visitProbability(this.claim, grid, (x, weight) => {
        rule.nodes.push(x);
        rule.weights.push(weight);
      });
      this.solver.charge(16 * rule.nodes.length);
      return rule;
    });
  }

  /** The rule with close nodes merged, which is enough to choose a tilt. */
  private sketch(reach: number): TailRule {
    return this.solver.keep(this.claim, `tail sketch ${reach}`, () => {
      const { nodes, weights } = this.rule(reach);
      const sketch: TailRule = { nodes: [], weights: [] };
      for (let i = 0; i < nodes.length;) {
        const end = nodes[i] + Math.min(nodes[i] / 8, reach / 256);
        let [mass, moment] = [0, 0];
        for (const first = nodes[i]; nodes[i] <= end; i++) {
          mass += weights[i];
          moment += weights[i] * ((nodes[i] - first) / reach);
          if (nodes[i + 1] <= end || !(mass > 0)) continue;
          sketch.nodes.push(first + (moment / mass) * reach);
          sketch.weights.push(mass);
        }
      }
      return sketch;
    });
  }
}
