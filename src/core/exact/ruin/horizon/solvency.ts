import type { Deficit, Spectrum } from "./deficit.js";
import { filterFor } from "./filter.js";
import { fitPiece, type Piece } from "./piece.js";

export const NODES_IN_PIECE = 8;

/** φ(t): the probability of no ruin by time t from a surplus of 0. By the ballot theorem it is E[(-D(t))+] / ct. */
export class Solvency {
  /** The end of the first piece. Each later octave of time is fitted when it is first needed. */
  private readonly onset: number;
  private readonly octaves: Piece[][] = [];

  constructor(private readonly deficit: Deficit) {
    const { claim, rate, premium, span, solver } = deficit;
    const paid = claim.survival(0);
    const typical = claim.layerMoment(1, 0, premium / (rate * paid)) / paid;
    // Halving an octave then lands on the kinks that the atoms make.
    const unit = span > 0 ? span * 2 ** Math.round(Math.log2(typical / span)) : typical;
    this.onset = unit / premium / 2 ** (5 + solver.resolution);
  }

  at(time: number): number {
    return this.inverted(this.deficit.spectrum(this.deficit.reach(0, time), 0), time);
  }

  /** Pieces that cover [0, horizon], rising. */
  upTo(horizon: number): Piece[] {
    const count = Math.max(0, Math.ceil(Math.log2(horizon / this.onset))) + 1;
    while (this.octaves.length < count) this.octaves.push(this.fitOctave(this.octaves.length));
    return this.octaves.slice(0, count).flat();
  }

  private fitOctave(octave: number): Piece[] {
    const { deficit } = this;
    const { resolution } = deficit.solver;
    const end = this.onset * 2 ** octave;
    const spectrum = deficit.spectrum(deficit.reach(0, end), 0);
    const fit = (from: number, to: number, halvings: number): Piece[] => {
      const piece = fitPiece((time) => this.inverted(spectrum, time), from, to, NODES_IN_PIECE);
      const allowed = (1e-5 / 2 ** resolution) * Math.max(piece.coefficients[0], 1e-4);
      if (piece.error < allowed || halvings === 0) return [piece];
      return [...fit(from, (from + to) / 2, halvings - 1), ...fit((from + to) / 2, to, halvings - 1)];
    };
    return octave === 0 ? fit(0, end, 0) : fit(end / 2, end, Math.min(5, resolution + 2));
  }

  /** E[(x - D(t))+] has the transform e^(tκ) / ζ² in x. */
  private inverted({ period, real, exponent }: Spectrum, time: number): number {
    const earned = this.deficit.premium * time;
    const filter = filterFor(this.deficit, period, [earned]);
    const a = real * period;
    let sum = 0;
    for (let k = 0; k < filter.length; k++) {
      const decay = time * exponent.re[k];
      if (decay < -36) continue;
      const b = 2 * Math.PI * k;
      const angle = time * exponent.im[k];
      const turned = (a * a - b * b) * Math.cos(angle) + 2 * a * b * Math.sin(angle);
      sum += (filter[k] * Math.exp(decay) * turned) / (a * a + b * b) ** 2;
    }
    return (sum * period) / earned;
  }
}
