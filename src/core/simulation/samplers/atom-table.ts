import type { Atoms } from "../../laws/atoms.js";
import { Inverter } from "./sampler.js";

/** Inversion of a discrete law. A guide table (Chen and Asau 1974) starts each search about a step from its end. */
export class AtomTable extends Inverter {
  readonly cost = 3;
  /** The values, falling, and the probability of each or more. */
  private readonly values: Float64Array;
  private readonly reached: Float64Array;
  private readonly guide: Int32Array;

  constructor(atoms: Atoms) {
    super();
    this.values = atoms.values.slice().reverse();
    this.reached = this.values.map((_, i) =>
      i + 1 < atoms.length ? atoms.massAbove(this.values[i + 1]) / atoms.total : 2,
    );
    this.guide = new Int32Array(2 * atoms.length + 16);
    for (let cell = 0, index = 0; cell < this.guide.length; cell++) {
      while (this.reached[index] <= cell / this.guide.length) index++;
      this.guide[cell] = index;
    }
  }

  at(above: number): number {
    let index = this.guide[Math.min(this.guide.length - 1, Math.floor(above * this.guide.length))];
    while (this.reached[index] <= above) index++;
    return this.values[index];
  }
}
