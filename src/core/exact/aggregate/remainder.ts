import type { Law } from "../../laws/law.js";
import { complexZeros } from "../../numerics/complex.js";
import { inverseRealFft } from "../../numerics/fft.js";
import type { Band } from "./band.js";
import type { LeafTransforms } from "./cut-leaf.js";
import type { Grid } from "./grid.js";
import { Lattice } from "./lattice.js";
import { cumulantOf, fold, type Node, type Transform } from "./node.js";
import { SumBranch } from "./sum-branch.js";

/** Singular outcomes with less than this share of the tilted mass are lost in rounding. */
const INVISIBLE = 1e-18;

/**
 * The law of the band's outcomes that have no large draw and are not singular, on the grid's points from `first`.
 * `cumulant` is that of all the outcomes without a large draw, at the grid's tilt.
 */
export function solveRemainder(
  band: Band,
  grid: Grid,
  first: number,
): { lattice: Lattice; cumulant: number } {
  const { root, singular } = band.outline;
  const leaves = new Map<Law, LeafTransforms>();
  const leaf = (law: Law): LeafTransforms => {
    if (!leaves.has(law)) leaves.set(law, band.leaf(law).transforms(grid));
    return leaves.get(law) as LeafTransforms;
  };
  const whole = fold(
    root,
    (law) => leaf(law).whole,
    (branch, children) => branch.transform(children),
  );
  const spectrum = complexZeros(grid.size / 2 + 1);
  const add = ({ cumulant, lessOne }: Transform, weight: number): void => {
    const share = weight * Math.exp(cumulant - whole.cumulant);
    for (let k = 0; k < lessOne.re.length; k++) {
      spectrum.re[k] += share * (1 + lessOne.re[k]);
      spectrum.im[k] += share * lessOne.im[k];
    }
  };
  add(whole, 1);
  if (singular) {
    const known = new Map<Node, Transform>();
    const logShare = (node: Node): number =>
      cumulantOf(node, (law) => leaf(law).principal.cumulant) - whole.cumulant;
    const principal = (node: Node): Transform =>
      fold(
        node,
        (law) => leaf(law).principal,
        (branch, children) => branch.transform(children),
        known,
      );
    if (Math.exp(logShare(root)) > INVISIBLE) add(principal(root), -1);
    for (const { law, weight, rest } of singular.singles) {
      const { other } = leaf(law);
      if (!(weight * Math.exp(logShare(rest) + other.cumulant) > INVISIBLE)) continue;
      add(new SumBranch([rest, law]).transform([principal(rest), other]), -weight);
    }
  }
  const wrapped = inverseRealFft(spectrum);
  const masses = new Float64Array(grid.size);
  const mass = Math.exp(whole.cumulant);
  const offset = first % grid.size;
  for (let j = 0; j < grid.size; j++) {
    const scale =
      grid.tilt === 0 ? mass : Math.exp(Math.min(600, whole.cumulant - grid.tilt * (first + j) * grid.step));
    masses[j] = scale * wrapped[(offset + j) & (grid.size - 1)];
  }
  return { lattice: new Lattice(masses, first, grid.step, grid.isLattice), cumulant: whole.cumulant };
}
