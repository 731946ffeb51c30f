import type { Atoms } from "../../laws/atoms.js";
import { complexZeros } from "../../numerics/complex.js";
import { type Grid, Spreader } from "./grid.js";
import { type Series, unitSeries } from "./moments.js";
import type { Transform } from "./node.js";
import { type Piece, sketchAtoms, visitCells, type Visitor, visitStretch } from "./pieces.js";
import { TiltedSum } from "./tilted-sum.js";

/** 1 for what lies above a point, -1 for what lies at or below it. */
export type Side = 1 | -1;

/** Tilted mass this many e-folds under the heaviest point need not be placed with care. */
const FAINT = 75;
/** A tilt that changes masses by no more e-folds than this can be measured from anywhere. */
const MILD_TILT = 40;

/** A bounded part of a leaf's law: some atoms, and some pieces of its density. */
export class Patch {
  readonly mass: number = 0;
  readonly roughMean: number = 0;
  /** A few points that stand in for the patch under any smooth function. */
  private readonly points: number[] = [];
  private readonly masses: number[] = [];
  private readonly lowest: number = Infinity;
  private readonly highest: number = -Infinity;
  private logMasses?: readonly number[];

  constructor(
    readonly atoms: Atoms,
    private readonly pieces: readonly Piece[] = [],
  ) {
    sketchAtoms(atoms, (x, mass) => {
      this.points.push(x);
      this.masses.push(mass);
    });
    for (const { points, masses } of pieces) {
      for (let i = 0; i < points.length; i++) {
        this.points.push(points[i]);
        this.masses.push(masses[i]);
      }
    }
    let [mass, sum, lowest, highest] = [0, 0, Infinity, -Infinity];
    for (let i = 0; i < this.points.length; i++) {
      const x = this.points[i];
      mass += this.masses[i];
      sum += this.masses[i] * x;
      if (x < lowest) lowest = x;
      if (x > highest) highest = x;
    }
    if (mass > 0)
      [this.mass, this.roughMean, this.lowest, this.highest] = [mass, sum / mass, lowest, highest];
  }

  /** ln E[e^(tilt X)] given the patch. */
  cumulant(tilt: number): number {
    if (tilt === 0 || this.mass === 0) return 0;
    const sum = new TiltedSum(tilt, this.pivot(tilt));
    sum.addAll(this.points, this.masses);
    return sum.cumulant();
  }

  /** Given the patch. */
  transform(grid: Grid): Transform {
    if (this.mass === 0 || (this.lowest === 0 && this.highest === 0)) {
      return { cumulant: 0, lessOne: complexZeros(grid.size / 2 + 1) };
    }
    const { tilt, step } = grid;
    const sum = new TiltedSum(tilt, this.pivot(tilt));
    const spreader = new Spreader(grid);
    const place: Visitor = (x, mass) => spreader.add(x, tilt === 0 ? mass : sum.add(x, mass));
    for (let i = 0; i < this.atoms.length; i++) place(this.atoms.values[i], this.atoms.masses[i]);
    const faint = Math.log(this.mass) + this.cumulant(tilt) - FAINT;
    for (const piece of this.pieces) {
      const { from, to, points, masses } = piece;
      const isInOneCell = Math.floor(from / step) >= Math.ceil(to / step) - 1;
      if (isInOneCell || Math.log(Math.abs(piece.mass)) + tilt * (tilt > 0 ? to : from) < faint) {
        for (let i = 0; i < points.length; i++) place(points[i], masses[i]);
      } else visitCells(piece, step, grid.size, place);
    }
    return { cumulant: tilt === 0 ? 0 : sum.cumulant(), lessOne: spreader.lessOne() };
  }

  /** Given the patch. */
  series(length: number): Series {
    if (this.mass === 0 || length === 1) return unitSeries(length);
    // The sketch keeps the mean.
    if (length === 2) return [1, this.roughMean];
    const sums = new Array<number>(length).fill(0);
    const add: Visitor = (x, mass) => {
      for (let j = 0, term = mass; j < length; term *= x / ++j) sums[j] += term;
    };
    for (let i = 0; i < this.atoms.length; i++) add(this.atoms.values[i], this.atoms.masses[i]);
    this.visitPieces(-Infinity, Infinity, add);
    return sums.map((sum) => sum / sums[0]);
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

  /** |E[e^(iωX)]| under the tilt, given the patch. Panels that span several periods average out. */
  modulus(tilt: number, frequency: number): number {
    if (this.mass === 0) return 0;
    const pivot = this.pivot(tilt);
    const sum = new TiltedSum(tilt, pivot);
    let re = 0;
    let im = 0;
    const turn: Visitor = (x, mass) => {
      const tilted = tilt === 0 ? mass : sum.add(x, mass);
      re += tilted * Math.cos(frequency * (x - pivot));
      im += tilted * Math.sin(frequency * (x - pivot));
    };
    for (let i = 0; i < this.atoms.length; i++) turn(this.atoms.values[i], this.atoms.masses[i]);
    for (const { panel, points, masses } of this.pieces) {
      if (frequency * (panel.to - panel.from) < 14)
        for (let i = 0; i < points.length; i++) turn(points[i], masses[i]);
      else if (tilt !== 0) sum.addAll(points, masses);
    }
    return Math.min(1, Math.hypot(re, im) / (tilt === 0 ? this.mass : sum.tilted));
  }

  /** Where the patch is most concentrated, relative to the distance from 0. */
  get mode(): number {
    let best = 0;
    for (let i = 1; i < this.masses.length; i++) if (this.masses[i] > this.masses[best]) best = i;
    return this.points[best] ?? 0;
  }

  private visitPieces(low: number, high: number, visitor: Visitor): void {
    for (const { panel, from, to, points, masses } of this.pieces) {
      if (from >= low && to <= high) for (let i = 0; i < points.length; i++) visitor(points[i], masses[i]);
      else if (to > low && from < high) visitStretch(panel, Math.max(from, low), Math.min(to, high), visitor);
    }
  }

  /** A point from which tilted masses neither overflow nor all underflow. */
  private pivot(tilt: number): number {
    if (Math.abs(tilt) * (this.highest - this.lowest) < MILD_TILT) return this.lowest;
    const logMasses = (this.logMasses ??= this.masses.map((mass) => Math.log(Math.abs(mass))));
    let best = 0;
    for (let i = 1, most = logMasses[0] + tilt * this.points[0]; i < this.points.length; i++) {
      const logMass = logMasses[i] + tilt * this.points[i];
      if (logMass > most) {
        best = i;
        most = logMass;
      }
    }
    return this.points[best];
  }
}
