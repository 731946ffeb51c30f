import { Atoms } from "../../laws/atoms.js";
import type { Law } from "../../laws/law.js";
import { mergeLists } from "../../numerics/merge.js";
import { countUpTo } from "../../numerics/roots.js";
import type { Grid } from "./grid.js";
import { mixedTransform } from "./mixture-branch.js";
import { factorial, mixedCumulant, type Moments, type Series, weightedSum } from "./moments.js";
import type { Transform } from "./node.js";
import { Patch, type Side } from "./patch.js";
import { type Cut, tableOf } from "./table.js";

/** A leaf's transform within the cut: all of it, its principal atoms, and the other part. */
export interface LeafTransforms {
  readonly whole: Transform;
  readonly principal: Transform;
  readonly other: Transform;
}

/** A leaf, split into its large draws, its principal atoms within the cut, and the other part within the cut. */
export class CutLeaf {
  readonly principal: Patch;
  readonly other: Patch;
  readonly large: number;
  /** About how far the table of the density moves the mean. */
  readonly tableError: number;
  /** Of the two parts within the cut. */
  readonly logMass: number;
  readonly shares: readonly [number, number];

  constructor(
    readonly law: Law,
    readonly cut: Cut,
    principalAtoms: Atoms = Atoms.NONE,
  ) {
    const { bottom, top } = cut;
    const { pieces, lump, lumpWidth } = tableOf(law, cut);
    const squares = pieces.reduce((sum, { panel, from, to }) => sum + (panel.error * (to - from)) ** 2, 0);
    this.tableError = lump * lumpWidth + 2 * Math.sqrt(squares);
    this.principal = new Patch(principalAtoms.within(bottom, top));
    this.other = new Patch(otherAtoms(law.atoms.within(bottom, top), principalAtoms, bottom, lump), pieces);
    this.large = top >= law.max ? 0 : law.survival(top);
    const within = this.principal.mass + this.other.mass;
    const outside = this.large + (bottom > law.min ? law.probabilityBelow(bottom) : 0);
    this.logMass = outside < 0.5 ? Math.log1p(-outside) : Math.log(within);
    this.shares = within > 0 ? [this.principal.mass / within, this.other.mass / within] : [1, 0];
  }

  get roughMean(): number {
    return this.shares[0] * this.principal.roughMean + this.shares[1] * this.other.roughMean;
  }

  cumulant(tilt: number): number {
    if (this.shares[0] === 0) return this.logMass + this.other.cumulant(tilt);
    return (
      this.logMass + mixedCumulant(this.shares, [this.principal.cumulant(tilt), this.other.cumulant(tilt)])
    );
  }

  transforms(grid: Grid): LeafTransforms {
    const parts = [this.principal.transform(grid), this.other.transform(grid)];
    const weighed = ({ cumulant, lessOne }: Transform, share: number): Transform => ({
      cumulant: cumulant + this.logMass + Math.log(share),
      lessOne,
    });
    return {
      whole: weighed(this.shares[0] === 0 ? parts[1] : mixedTransform(this.shares, parts), 1),
      principal: weighed(parts[0], this.shares[0]),
      other: weighed(parts[1], this.shares[1]),
    };
  }

  smallMoments(length: number): Moments {
    return {
      logMass: this.logMass,
      series: weightedSum([this.principal.series(length), this.other.series(length)], this.shares),
    };
  }

  largeSeries(length: number): Series {
    return Array.from({ length }, (_, j) =>
      j === 0 || this.large === 0 ? this.large : this.law.partialMoment(j, this.cut.top) / factorial(j),
    );
  }

  /** A partial moment of the other part. Its probabilities come from the law itself, which is exact and quick. */
  otherMoment(side: Side, order: number, x: number): number {
    if (order > 0) return this.other.partialMoment(side, order, x);
    const { bottom, top } = this.cut;
    if (x < bottom || x >= top) return x < bottom === side > 0 ? this.other.mass : 0;
    const { atoms } = this.principal;
    if (side > 0) return this.law.survival(x) - this.large - atoms.massAbove(x);
    return (
      this.law.cdf(x) - (bottom > this.law.min ? this.law.probabilityBelow(bottom) : 0) - atoms.massUpTo(x)
    );
  }
}

function otherAtoms(all: Atoms, principal: Atoms, bottom: number, lump: number): Atoms {
  if (principal.length === 0 && lump === 0) return all;
  const others = all.masses.slice();
  for (const value of principal.values) {
    const index = countUpTo(all.values, value) - 1;
    if (all.values[index] === value) others[index] = 0;
  }
  const { values, masses } = mergeLists([
    { values: Float64Array.of(bottom), masses: Float64Array.of(lump) },
    { values: all.values, masses: others },
  ]);
  return new Atoms(values, masses);
}
