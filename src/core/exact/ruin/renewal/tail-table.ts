import type { Law } from "../../../laws/law.js";
import { cellMeans } from "../cell-quadrature.js";
import { coarsened } from "./convolution.js";

/** The number of cells whose means give the value at a point. */
const STENCIL = 6;

interface Band {
  readonly step: number;
  /** The index of the first cell. */
  readonly first: number;
  readonly means: Float64Array;
}

/** How the table is laid out. */
export interface Layout {
  /** Of the coarser of the two lattices. */
  readonly step: number;
  readonly cellsInOctave: number;
  /** No stencil reaches across a multiple of this. 0 for none. */
  readonly joints: number;
}

/**
 * Σ visits[j] P(X > x + j step), for any x. Each octave of x is summed when first needed, as means over cells,
 * on two lattices. Their errors are as the square of the step, and cancel (Richardson).
 */
export class TailTable {
  private readonly bands: Band[] = [];
  /** The visits on each lattice, then on ones 2, 4, 8, ... times as coarse. */
  private readonly levels: [Float64Array, Float64Array][];

  constructor(
    private readonly law: Law,
    coarse: Float64Array,
    fine: Float64Array,
    private readonly layout: Layout,
  ) {
    this.levels = [[coarse, fine]];
  }

  at(x: number): number {
    const { step: finest, cellsInOctave, joints } = this.layout;
    const octave = Math.max(0, Math.floor(Math.log2(x / (finest * cellsInOctave))));
    const { step, first, means } = (this.bands[octave] ??= this.band(octave));
    const cell = Math.floor(x / step);
    const run = joints >= STENCIL * step ? Math.round(joints / step) : Infinity;
    const runStart = cell - (cell % run);
    const from = Math.max(runStart, Math.min(runStart + run - STENCIL, cell - 2));
    return valueFromMeans(means, from - first, x / step - from);
  }

  private band(octave: number): Band {
    const { step: finest, cellsInOctave } = this.layout;
    const end = 2 ** (octave + 1) * cellsInOctave * finest;
    const start = octave === 0 ? 0 : end / 2;
    // A light tail needs cells that are short against its rate of decay.
    const [high, low] = [start, Math.min(end, (start + this.law.max) / 2)].map((x) => this.law.survival(x));
    const decay = high > 0 ? Math.min(700, Math.log(high / low)) : 0;
    const level = Math.max(0, octave - Math.max(0, Math.ceil(Math.log2(decay / 6))));
    while (this.levels.length <= level) {
      const [coarse, fine] = this.levels[this.levels.length - 1];
      this.levels.push([coarsened(coarse), coarsened(fine)]);
    }
    const step = finest * 2 ** level;
    const first = Math.max(0, Math.round(start / step) - STENCIL);
    const count = Math.round(end / step) + STENCIL - first;
    const [coarse, fine] = this.levels[level];
    const halves = cellMeans(this.law, first * step, step / 2, 2 * (count + coarse.length));
    const wholes = paired(halves);
    const [rough, better] = [correlated(coarse, wholes, count), paired(correlated(fine, halves, 2 * count))];
    return { step, first, means: rough.map((mean, i) => (4 * better[i] - mean) / 3) };
  }
}

function paired(means: Float64Array): Float64Array {
  return new Float64Array(means.length / 2).map((_, i) => (means[2 * i] + means[2 * i + 1]) / 2);
}

/** Summed directly, since a transform would lose the digits of a small tail. The tail must fall. */
function correlated(weights: Float64Array, tail: Float64Array, count: number): Float64Array {
  const total = weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
  return new Float64Array(count).map((_, i) => {
    let sum = 0;
    for (let from = 0; from < weights.length && total * tail[i + from] > 1e-13 * Math.abs(sum); from += 256) {
      for (let j = from, to = Math.min(weights.length, from + 256); j < to; j++)
        sum += weights[j] * tail[i + j];
    }
    return sum;
  });
}

/** The polynomial with these means over six cells, at t cells from their start: the slope of Newton's interpolant of their running sum. */
function valueFromMeans(means: Float64Array, from: number, t: number): number {
  const differences = means.slice(from, from + STENCIL);
  let [value, product, slope] = [0, 1, 0];
  for (let k = 0; k < STENCIL; k++) {
    slope = (slope * (t - k) + product) / (k + 1);
    product *= (t - k) / (k + 1);
    value += differences[0] * slope;
    for (let i = 0; i < STENCIL - 1 - k; i++) differences[i] = differences[i + 1] - differences[i];
  }
  return value;
}
