import type { Law } from "../../laws/law.js";
import { commonStep } from "../../numerics/decimal.js";
import type { Band } from "./band.js";
import type { CutLeaf } from "./cut-leaf.js";
import type { Grid } from "./grid.js";
import { mixedCumulant, type Moments } from "./moments.js";
import { cumulantOf, fold } from "./node.js";

/** A ripple in the density, as a share of it. */
export interface Ripple {
  readonly period: number;
  readonly amplitude: number;
}

const MOST_PERIODS = 12;

/**
 * Many claims of nearly one size pile up at its multiples, like the teeth of a comb. A grid wider than the teeth
 * sees a smooth law and no sign of its mistake, so bound the characteristic function at each likely period.
 */
export function hiddenRipples(band: Band, grid: Grid): Ripple[] {
  if (grid.isLattice) return [];
  const { root, span, singular } = band.outline;
  const isHidden = (period: number): boolean =>
    period > span && period < 3 * grid.step && period > 1e-9 * grid.step;
  const periods = [...new Set(likelyPeriods(band).map(Math.abs).filter(isHidden))].slice(0, MOST_PERIODS);
  return periods.flatMap((period) => {
    const damped = (leaf: CutLeaf, moduli: readonly number[]): number => {
      const parts = [leaf.principal, leaf.other].map(
        (patch, i) => patch.cumulant(grid.tilt) + Math.log(moduli[i]),
      );
      return leaf.logMass + mixedCumulant(leaf.shares, parts);
    };
    const moduli = new Map<Law, number[]>();
    for (const [law, leaf] of band.leaves) {
      const [principal, other] = [leaf.principal, leaf.other].map((patch) =>
        patch.modulus(grid.tilt, (2 * Math.PI) / period),
      );
      // What a spread-out law keeps of a frequency comes from its small values, and makes no comb.
      moduli.set(law, [principal, other > 0.5 ? other : 0]);
    }
    const whole = band.cumulant(grid.tilt);
    const share = (ofOther: number): number =>
      Math.exp(
        cumulantOf(root, (law) => {
          const [principal, other] = moduli.get(law) as number[];
          return damped(band.leaf(law), [principal, ofOther * other]);
        }) - whole,
      );
    const amplitude = share(1) - (singular ? share(0) : 0);
    return amplitude > 1e-12 ? [{ period, amplitude }] : [];
  });
}

function likelyPeriods(band: Band): number[] {
  const periods: number[] = [];
  for (const [law, leaf] of band.leaves) {
    const { values, masses, total } = law.atoms;
    const heavy = values.filter(
      (value, i) => value !== 0 && masses[i] > 0.02 * (total - law.atoms.massAt(0)),
    );
    periods.push(
      commonStep(heavy, 0),
      leaf.other.mode,
      leaf.other.series(2)[1],
      ...heavy.slice(0, 3),
      roundingStep(values, masses),
    );
  }
  fold<Moments>(
    band.outline.root,
    (law) => band.leaf(law).smallMoments(2),
    (branch, children) => {
      const moments = branch.moments(children);
      periods.push(moments.series[1]);
      return moments;
    },
  );
  return periods;
}

/** Recorded claims are often mostly round: the largest power of ten that divides those with half of the mass. */
function roundingStep(values: Float64Array, masses: Float64Array): number {
  if (values.length < 3) return 0;
  const stride = Math.ceil(values.length / 2000);
  for (
    let step = 10 ** Math.floor(Math.log10(Math.abs(values[values.length >> 1]) || 1)), tries = 0;
    tries < 6;
    step /= 10, tries++
  ) {
    let balance = 0;
    for (let i = 0; i < values.length; i += stride) {
      const multiple = values[i] / step;
      if (multiple !== 0)
        balance += Math.abs(multiple - Math.round(multiple)) < 1e-9 ? masses[i] : -masses[i];
    }
    if (balance > 0) return step;
  }
  return 0;
}
