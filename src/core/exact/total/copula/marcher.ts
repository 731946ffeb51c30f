import { type ComplexArray, complexZeros } from "../../../numerics/complex.js";

/** The poles and zeros in the upper half plane of the (11, 12) Padé approximant of e^z. One pole has no zero. */
const POLES = [
  [5.693577605830485, 19.484629368297686],
  [9.664602916038778, 15.526988725976901],
  [12.223227980126936, 11.913370853790163],
  [13.92872030465138, 8.44249696607331],
  [14.989472084936066, 5.042673013194198],
  [15.500399108416358, 1.6774090754267155],
];
const ZEROS = [
  [-7.452885013187471, 19.075320643935857],
  [-11.2272475731054, 14.808318648147546],
  [-13.60239521106082, 10.93534217608915],
  [-15.118739477278309, 7.226294671526434],
  [-15.973508740343348, 3.596433093613603],
  [-16.250447970049308, 0],
];
/** The approximant is exact to rounding for |z| up to this. */
const REACH = 4.5;
/** Faster modes only decay, and this many steps remove them. */
const DAMPING_STEPS = 8;
const MOST_STEPS = 2000;

/** One factor (1 - hB / zero) / (1 - hB / pole) of a step, as x += gain ((1 - cB)^-1 x - x). */
interface Factor {
  readonly c: readonly [number, number];
  readonly gain: readonly [number, number];
  /** The inverse of the diagonal of the triangular part T of 1 - cB, and c T^-1 applied to a column of ones. */
  readonly diagonal: ComplexArray;
  readonly response: ComplexArray;
}

/**
 * The transform φ(t) of a total whose waits are exponential with mean 1, for one frequency at a time. With the
 * claim's transform a(v) = Σ α_k P_k(1 - 2v), the renewal equation becomes the linear system
 *
 *   x_k' = -(k + 1) x_k - Σ_{j<k} (2j + 1) x_j + Σ α_j x_j,   x_k(0) = 1,   φ = x_0.
 *
 * Its matrix B is triangular plus rank one, so a step costs little. Once x is an eigenvector, the rest of the
 * time is one exponential, so a million claims cost no more than thirty.
 */
export class Marcher {
  /** α, with 1 taken from α_0. Set it before each run. */
  readonly excess: ComplexArray;
  /** The state, then its derivatives: `slopes[k]` is ∂φ/∂α_k. The true values are these times e^exponent. */
  readonly state: ComplexArray;
  readonly slopes: ComplexArray;
  readonly exponent: [number, number] = [0, 0];
  private readonly shape: ComplexArray;
  private readonly solved: ComplexArray;
  private readonly pivots = complexZeros(2 * POLES.length);
  private readonly factors: readonly Factor[];
  private readonly steps: number;
  private hasDied = false;

  /** The state grows about as e^(shift t), and turns no faster than `speed` about that. */
  constructor(
    private readonly size: number,
    private readonly time: number,
    private readonly shift: number,
    speed: number,
  ) {
    [this.excess, this.state, this.slopes, this.shape, this.solved] = [0, 0, 0, 0, 0].map(() =>
      complexZeros(size),
    );
    const resolving = (rate: number): number => Math.ceil((time * rate) / REACH);
    this.steps = Math.max(resolving(speed), Math.min(DAMPING_STEPS, resolving(speed + size)));
    this.factors = POLES.flatMap(([re, im], i) => [
      this.factor(re, im, ZEROS[i][0], ZEROS[i][1]),
      this.factor(re, -im, ZEROS[i][1] ? ZEROS[i][0] : Infinity, -ZEROS[i][1]),
    ]);
  }

  /** False if it takes too many steps. */
  run(withSlopes: boolean): boolean {
    const { state, slopes, factors, pivots, exponent, steps } = this;
    for (let f = 0; f < factors.length; f++) {
      const { response } = factors[f];
      const [re, im] = this.excessTimes(response);
      const [pivotRe, pivotIm] = [1 - re - response.re[0], -im - response.im[0]];
      pivots.re[f] = pivotRe / (pivotRe * pivotRe + pivotIm * pivotIm);
      pivots.im[f] = -pivotIm / (pivotRe * pivotRe + pivotIm * pivotIm);
    }
    state.re.fill(1);
    for (const part of [state.im, slopes.re, slopes.im, this.shape.re, this.shape.im]) part.fill(0);
    let step = 0;
    do {
      if (step === MOST_STEPS) return false;
      for (let f = 0; f < factors.length; f++) {
        this.apply(f, state, 0, 0);
        if (withSlopes) this.apply(f, slopes, this.solved.re[0], this.solved.im[0]);
      }
    } while (++step < steps && !this.isSettled());
    const done = (this.time * step) / steps;
    exponent[0] = this.shift * done;
    exponent[1] = 0;
    if (step < steps) this.finish(this.time * (1 - step / steps), withSlopes);
    return true;
  }

  /** Applies factor f to x, which is driven by the given input in every row. */
  private apply(f: number, x: ComplexArray, inputRe: number, inputIm: number): void {
    const { c, gain, diagonal, response } = this.factors[f];
    const { size, excess, solved } = this;
    const cRe = c[0],
      cIm = c[1],
      gainRe = gain[0],
      gainIm = gain[1];
    let sumRe = 0,
      sumIm = 0,
      dotRe = 0,
      dotIm = 0;
    for (let k = 0; k < size; k++) {
      const re = x.re[k] - cRe * sumRe + cIm * sumIm;
      const im = x.im[k] - cRe * sumIm - cIm * sumRe;
      const uRe = (solved.re[k] = re * diagonal.re[k] - im * diagonal.im[k]);
      const uIm = (solved.im[k] = re * diagonal.im[k] + im * diagonal.re[k]);
      sumRe += (2 * k + 1) * uRe;
      sumIm += (2 * k + 1) * uIm;
      dotRe += excess.re[k] * uRe - excess.im[k] * uIm;
      dotIm += excess.re[k] * uIm + excess.im[k] * uRe;
    }
    dotRe += solved.re[0] + inputRe;
    dotIm += solved.im[0] + inputIm;
    // Sherman and Morrison's formula for the part of rank one.
    const shareRe = dotRe * this.pivots.re[f] - dotIm * this.pivots.im[f];
    const shareIm = dotRe * this.pivots.im[f] + dotIm * this.pivots.re[f];
    for (let k = 0; k < size; k++) {
      const re = (solved.re[k] += shareRe * response.re[k] - shareIm * response.im[k]) - x.re[k];
      const im = (solved.im[k] += shareRe * response.im[k] + shareIm * response.re[k]) - x.im[k];
      x.re[k] += gainRe * re - gainIm * im;
      x.im[k] += gainRe * im + gainIm * re;
    }
  }

  /** Whether the state has kept its shape x / x_0 over the last step, or has died away. */
  private isSettled(): boolean {
    const { state, shape } = this;
    const norm = state.re[0] ** 2 + state.im[0] ** 2;
    let change = 0;
    let whole = 0;
    for (let k = 0; k < this.size; k++) {
      const re = (state.re[k] * state.re[0] + state.im[k] * state.im[0]) / norm;
      const im = (state.im[k] * state.re[0] - state.re[k] * state.im[0]) / norm;
      change += (re - shape.re[k]) ** 2 + (im - shape.im[k]) ** 2;
      whole += state.re[k] ** 2 + state.im[k] ** 2;
      shape.re[k] = re;
      shape.im[k] = im;
    }
    this.hasDied = whole < 1e-36;
    return this.hasDied || change < 1e-26;
  }

  /** An eigenvector grows at the rate μ = x_0' / x_0, and its derivatives gain a term in proportion to time. */
  private finish(left: number, withSlopes: boolean): void {
    const { shape, state, slopes, exponent } = this;
    if (this.hasDied) {
      exponent[0] = -Infinity;
      return;
    }
    const [re, im] = this.excessTimes(shape);
    exponent[0] += re * left;
    exponent[1] += im * left;
    if (!withSlopes) return;
    const [fedRe, fedIm] = this.excessTimes(slopes);
    const gainRe = left * (fedRe - re * slopes.re[0] + im * slopes.im[0] + state.re[0]);
    const gainIm = left * (fedIm - re * slopes.im[0] - im * slopes.re[0] + state.im[0]);
    for (let k = 0; k < this.size; k++) {
      slopes.re[k] += gainRe * shape.re[k] - gainIm * shape.im[k];
      slopes.im[k] += gainRe * shape.im[k] + gainIm * shape.re[k];
    }
  }

  private excessTimes(x: ComplexArray): [number, number] {
    const { excess } = this;
    let re = 0;
    let im = 0;
    for (let k = 0; k < this.size; k++) {
      re += excess.re[k] * x.re[k] - excess.im[k] * x.im[k];
      im += excess.re[k] * x.im[k] + excess.im[k] * x.re[k];
    }
    return [re, im];
  }

  private factor(poleRe: number, poleIm: number, zeroRe: number, zeroIm: number): Factor {
    const c = divided(this.time / this.steps, 0, poleRe, poleIm);
    const ratio = zeroRe === Infinity ? [0, 0] : divided(poleRe, poleIm, zeroRe, zeroIm);
    const [diagonal, response] = [complexZeros(this.size), complexZeros(this.size)];
    for (let k = 0, sumRe = 0, sumIm = 0; k < this.size; k++) {
      const [re, im] = [1 + c[0] * (k + 1 + this.shift), c[1] * (k + 1 + this.shift)];
      [diagonal.re[k], diagonal.im[k]] = divided(1, 0, re, im);
      const fed = [c[0] * (1 - sumRe) + c[1] * sumIm, c[1] * (1 - sumRe) - c[0] * sumIm];
      [response.re[k], response.im[k]] = divided(fed[0], fed[1], re, im);
      sumRe += (2 * k + 1) * response.re[k];
      sumIm += (2 * k + 1) * response.im[k];
    }
    return { c, gain: [1 - ratio[0], -ratio[1]], diagonal, response };
  }
}

function divided(aRe: number, aIm: number, bRe: number, bIm: number): [number, number] {
  const norm = bRe * bRe + bIm * bIm;
  return [(aRe * bRe + aIm * bIm) / norm, (aIm * bRe - aRe * bIm) / norm];
}
