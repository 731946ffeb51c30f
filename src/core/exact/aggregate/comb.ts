import type { Law } from "../../laws/law.js";
import type { Band } from "./band.js";
import type { CutLeaf } from "./cut-leaf.js";
import type { Grid } from "./grid.js";
import { mixedCumulant } from "./moments.js";
import { cumulantOf } from "./node.js";
import { likelyPeriods } from "./periods.js";

/** A ripple in the density. */
export interface Ripple {
  readonly period: number;
  /** As a share of the density. */
  readonly amplitude: number;
  /** A bound on the probability that ripples at or beyond x. One large claim smooths the rest away. */
  reach(x: number): number;
}

const MOST_PERIODS = 24;

/**
 * Many claims of nearly one size pile up at its multiples, like the teeth of a comb. A grid wider than the teeth
 * sees a smooth law and no sign of its mistake, so bound the characteristic function at each likely period.
 */
export function hiddenRipples(band: Band, grid: Grid): Ripple[] {
  if (grid.isLattice) return [];
  const { span } = band.outline;
  // The kernel damps a ripple a little with each claim, so more claims hide longer ripples.
  const longest = 8 * grid.step * Math.max(1, (Math.abs(band.high) / (4000 * grid.step)) ** (1 / 8));
  const isHidden = (period: number): boolean =>
    period > span && period < longest && period > 1e-9 * grid.step;
  const periods = [...new Set(likelyPeriods(band, longest).map(Math.abs).filter(isHidden))].slice(
    0,
    MOST_PERIODS,
  );
  return periods.flatMap((period) => {
    const key = `${grid.tilt} ${period}`;
    if (!band.ripples.has(key)) band.ripples.set(key, ripplesAt(band, grid.tilt, period));
    return band.ripples.get(key) as readonly Ripple[];
  });
}

/** The ripple of this period, or none. */
function ripplesAt(band: Band, tilt: number, period: number): Ripple[] {
  const { singular, floor } = band.outline;
  const frequency = (2 * Math.PI) / period;
  // What a spread-out law keeps of a frequency comes from its small values. It makes no comb, unless its atoms do.
  const isNarrow = ({ principal, other, shares }: CutLeaf): boolean =>
    (other.mass > 0 &&
      shares[0] * Math.abs(principal.roughMean) > 0.05 * shares[1] * Math.abs(other.roughMean)) ||
    other.modulus(tilt, frequency) > 0.5;
  const narrow = new Set([...band.leaves.keys()].filter((law) => isNarrow(band.leaf(law))));
  if (singular && narrow.size === 0) return [];
  const steep = Math.max(0, tilt) + 50 / (band.high - floor);
  // A rare part of the law can be all that there is in the band, and a steeper tilt shows it.
  const amplitude = Math.max(
    ...[tilt, steep / 8].map((each) => ripplingShare(band, each, frequency, narrow)),
  );
  if (!(amplitude > 1e-12)) return [];
  const [weaker, stronger] = [steep, 2 * steep].map((each) => dampedCumulant(band, each, frequency, narrow));
  const reach = (x: number): number =>
    Math.exp(stronger - 2 * steep * x < weaker - steep * x ? stronger - 2 * steep * x : weaker - steep * x);
  return [{ period, amplitude, reach }];
}

/** What is left at this frequency of the outcomes on the grid, as a share of them. */
function ripplingShare(band: Band, tilt: number, frequency: number, narrow: ReadonlySet<Law>): number {
  const whole = band.cumulant(tilt);
  const share = (at: number, of: ReadonlySet<Law>): number =>
    Math.exp(dampedCumulant(band, tilt, at, of) - whole);
  if (!band.outline.singular) return share(frequency, narrow) || 0;
  const none = new Set<Law>();
  return (share(frequency, narrow) - share(frequency, none)) / Math.max(1e-9, 1 - share(0, none)) || 0;
}

/** The cumulant with each leaf's transform replaced by its modulus. */
function dampedCumulant(band: Band, tilt: number, frequency: number, narrow: ReadonlySet<Law>): number {
  return cumulantOf(band.outline.root, (law) => {
    const { logMass, shares, principal, other } = band.leaf(law);
    const parts = [principal, other].map((patch) =>
      patch === other && !narrow.has(law)
        ? -Infinity
        : patch.cumulant(tilt) + Math.log(patch.modulus(tilt, frequency)),
    );
    return logMass + mixedCumulant(shares, parts);
  });
}
