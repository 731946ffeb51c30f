import { Atoms } from "../../laws/atoms.js";
import { complexZeros } from "../../numerics/complex.js";
import { gaussLegendre } from "../../numerics/quadrature.js";
import { type Grid, Spreader } from "./grid.js";
import { type Series, unitSeries } from "./moments.js";
import type { Transform } from "./node.js";
import { densityOn, type Panel } from "./panels.js";

/** The part of a panel that is in use. */
export interface Piece {
  readonly panel: Panel;
  readonly from: number;
  readonly to: number;
}

/** 1 for what lies above a point, -1 for what lies at or below it. */
export type Side = 1 | -1;

type Visitor = (x: number, mass: number) => void;

const FULL_RULE = gaussLegendre(8);
const SHORT_RULE = gaussLegendre(5);
const MOST_ATOMS_IN_SKETCH = 600;
/** Tilted mass this many e-folds under the heaviest point need not be placed with care. */
const FAINT = 75;

/** A bounded part of a leaf's law: some atoms, and some pieces of its density. */
export class Patch {
  readonly mass: number;
  readonly roughMean: number;
  /** A few points that stand in for the patch under any smooth function. */
  private readonly points: number[] = [];
  private readonly masses: number[] = [];
  private readonly logMasses: number[];

  constructor(
    readonly atoms: Atoms,
    private readonly pieces: readonly Piece[] = [],
  ) {
    const keep: Visitor = (x, mass) => {
      this.points.push(x);
      this.masses.push(mass);
    };
    sketchAtoms(atoms, keep);
    for (const { panel, from, to } of pieces) visitStretch(panel, from, to, keep);
    this.logMasses = this.masses.map((mass) => Math.log(Math.abs(mass)));
    this.mass = Math.max(
      0,
      this.masses.reduce((sum, mass) => sum + mass, 0),
    );
    this.roughMean =
      this.mass && this.masses.reduce((sum, mass, i) => sum + mass * this.points[i], 0) / this.mass;
  }

  /** ln E[e^(tilt X)] given the patch. */
  cumulant(tilt: number): number {
    if (tilt === 0 || this.mass === 0) return 0;
    const sum = new TiltedSum(tilt, this.points[this.heaviest(tilt)]);
    for (let i = 0; i < this.points.length; i++) sum.add(this.points[i], this.masses[i]);
    return sum.cumulant();
  }

  /** Given the patch. */
  transform(grid: Grid): Transform {
    if (this.mass === 0 || (this.points.length === 1 && this.points[0] === 0)) {
      return { cumulant: 0, lessOne: complexZeros(grid.size / 2 + 1) };
    }
    const { tilt, step } = grid;
    const heaviest = this.heaviest(tilt);
    const pivot = this.points[heaviest];
    const sum = new TiltedSum(tilt, pivot);
    const spreader = new Spreader(grid);
    const place: Visitor = (x, mass) => spreader.add(x, sum.add(x, mass));
    for (let i = 0; i < this.atoms.length; i++) place(this.atoms.values[i], this.atoms.masses[i]);
    for (const { panel, from, to } of this.pieces) {
      const logMass = Math.log(Math.abs(densityOn(panel, (from + to) / 2)) * (to - from));
      const logTilt = tilt * ((tilt > 0 ? to : from) - pivot);
      if (logMass + logTilt < this.logMasses[heaviest] - FAINT) visitStretch(panel, from, to, place);
      else visitCells(panel, from, to, step, grid.size, place);
    }
    return { cumulant: sum.cumulant(), lessOne: spreader.lessOne() };
  }

  /** Given the patch. */
  series(length: number): Series {
    if (this.mass === 0) return unitSeries(length);
    const sums = new Float64Array(length);
    const add: Visitor = (x, mass) => {
      for (let j = 0, term = mass; j < length; term *= x / ++j) sums[j] += term;
    };
    for (let i = 0; i < this.atoms.length; i++) add(this.atoms.values[i], this.atoms.masses[i]);
    this.visitPieces(-Infinity, Infinity, add);
    return Array.from(sums, (sum) => sum / sums[0]);
  }

  /** ∫ |y - x|^order over the patch's mass on one side of x. */
  partialMoment(side: Side, order: number, x: number): number {
    let sum =
      side > 0 ? this.atoms.excessMoment(order, x) : this.atoms.expect((y) => (x - y) ** order, -Infinity, x);
    const add: Visitor = (y, mass) =>
      (sum += mass * (order === 1 ? Math.abs(y - x) : Math.abs(y - x) ** order));
    if (side > 0) this.visitPieces(x, Infinity, add);
    else this.visitPieces(-Infinity, x, add);
    return sum;
  }

  /** |E[e^(iωX)]| under the tilt, given the patch. Pieces that span several periods average out. */
  modulus(tilt: number, frequency: number): number {
    if (this.mass === 0) return 0;
    const pivot = this.points[this.heaviest(tilt)];
    const sum = new TiltedSum(tilt, pivot);
    let re = 0;
    let im = 0;
    const turn: Visitor = (x, mass) => {
      const tilted = sum.add(x, mass);
      re += tilted * Math.cos(frequency * (x - pivot));
      im += tilted * Math.sin(frequency * (x - pivot));
    };
    for (let i = 0; i < this.atoms.length; i++) turn(this.atoms.values[i], this.atoms.masses[i]);
    for (const { panel, from, to } of this.pieces) {
      visitStretch(
        panel,
        from,
        to,
        frequency * (panel.to - panel.from) < 14 ? turn : (x, mass) => sum.add(x, mass),
      );
    }
    return Math.min(1, Math.hypot(re, im) / sum.tilted);
  }

  /** Where the patch is most concentrated, relative to the distance from 0. */
  get mode(): number {
    return this.points[this.heaviest(0)] ?? 0;
  }

  private visitPieces(low: number, high: number, visitor: Visitor): void {
    for (const { panel, from, to } of this.pieces) {
      if (to > low && from < high) visitStretch(panel, Math.max(from, low), Math.min(to, high), visitor);
    }
  }

  private heaviest(tilt: number): number {
    let best = 0;
    for (let i = 1, most = this.logMasses[0] + tilt * this.points[0]; i < this.points.length; i++) {
      const logMass = this.logMasses[i] + tilt * this.points[i];
      if (logMass > most) {
        best = i;
        most = logMass;
      }
    }
    return best;
  }
}

/** Adds up tilted masses, measured from a pivot so that nothing overflows. */
class TiltedSum {
  tilted = 0;
  private plain = 0;
  private gained = 0;

  constructor(
    private readonly tilt: number,
    private readonly pivot: number,
  ) {}

  /** Returns the tilted mass. */
  add(x: number, mass: number): number {
    const exponent = Math.min(700, this.tilt * (x - this.pivot));
    const isSmall = Math.abs(exponent) < 0.01;
    const factor = isSmall ? 0 : Math.exp(exponent);
    const gain = isSmall ? Math.expm1(exponent) : factor - 1;
    const tilted = mass * (isSmall ? 1 + gain : factor);
    this.plain += mass;
    this.gained += mass * gain;
    this.tilted += tilted;
    return tilted;
  }

  cumulant(): number {
    const gain = this.gained / this.plain;
    return (
      this.tilt * this.pivot + (gain > -0.5 ? Math.log1p(gain) : Math.log(Math.abs(this.tilted / this.plain)))
    );
  }
}

function visitStretch(
  panel: Panel,
  from: number,
  to: number,
  visitor: Visitor,
  { nodes, weights } = FULL_RULE,
): void {
  for (let i = 0; i < nodes.length; i++) {
    const x = from + (to - from) * nodes[i];
    visitor(x, weights[i] * (to - from) * densityOn(panel, x));
  }
}

/** Cell by cell, since the kernel is a different polynomial on each. */
function visitCells(
  panel: Panel,
  from: number,
  to: number,
  step: number,
  size: number,
  visitor: Visitor,
): void {
  // A piece that wraps around the grid many times carries next to no mass, so strides serve.
  const stride = step * Math.max(1, Math.ceil((to - from) / (4 * size * step)));
  const rule = panel.to - panel.from > 12 * stride ? SHORT_RULE : FULL_RULE;
  for (let cell = Math.floor(from / stride), start = from; start < to; cell++) {
    const end = Math.min(to, (cell + 1) * stride);
    if (end > start) visitStretch(panel, start, end, visitor, rule);
    start = Math.max(start, end);
  }
}

/** A long list becomes two points for each run of close values, with the run's mean and variance. */
function sketchAtoms({ values, masses, length }: Atoms, visitor: Visitor): void {
  const range = values[length - 1] - values[0];
  for (let first = 0, end = 1; first < length; first = end++) {
    const nearestEnd = Math.min(values[first] - values[0], values[length - 1] - values[first]);
    const reach = length > MOST_ATOMS_IN_SKETCH ? Math.max(0.1 * nearestEnd, 1e-9 * range) : 0;
    while (end < length && values[end] - values[first] <= reach) end++;
    if (end === first + 1) {
      visitor(values[first], masses[first]);
      continue;
    }
    let [mass, sum, squares] = [0, 0, 0];
    for (let i = first; i < end; i++) {
      const offset = values[i] - values[first];
      mass += masses[i];
      sum += masses[i] * offset;
      squares += masses[i] * offset * offset;
    }
    const deviation = Math.sqrt(Math.max(0, squares / mass - (sum / mass) ** 2));
    for (const sign of [-1, 1]) visitor(values[first] + sum / mass + sign * deviation, mass / 2);
  }
}
