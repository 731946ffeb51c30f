import type { Atoms } from "../../laws/atoms.js";
import { commonStep } from "../../numerics/decimal.js";
import { countUpTo } from "../../numerics/roots.js";
import type { Band } from "./band.js";
import { MixtureBranch } from "./mixture-branch.js";
import type { Moments } from "./moments.js";
import { fold, type Node } from "./node.js";
import { SumBranch } from "./sum-branch.js";

const FEW_ATOMS = 24;
const HARMONICS = 300;

/** The periods at which the total's density might ripple. */
export function likelyPeriods(band: Band, longest: number): number[] {
  const periods: number[] = [];
  for (const [law, leaf] of band.leaves) {
    const { values, masses, total } = law.atoms;
    const least = 0.02 * (total - law.atoms.massAt(0));
    const heavy = values.filter((value, i) => value !== 0 && masses[i] > least);
    periods.push(
      commonStep(heavy, 0),
      leaf.other.mode,
      leaf.other.roughMean,
      ...heavy.slice(0, 3),
      roundingStep(values, masses),
    );
    periods.push(
      ...nearCommonSteps(law.atoms, longest),
      ...stepsOfLargest(values, leaf.cut.top),
      stepOfSmeared(law.kinks),
    );
  }
  const moments = new Map<Node, Moments>();
  fold(
    band.outline.root,
    (law) => band.leaf(law).smallMoments(2),
    (branch, children) => branch.moments(children),
    moments,
  );
  const visit = (node: Node, isRepeated: boolean): void => {
    if (node.kind === "law") return;
    if (isRepeated) periods.push((moments.get(node) as Moments).series[1]);
    const drawsOnce = node instanceof SumBranch || node instanceof MixtureBranch;
    for (const child of node.children) visit(child, isRepeated || !drawsOnce);
  };
  visit(band.outline.root, false);
  return periods;
}

/** A few values always come close to multiples of some step: the steps under `longest` that fit better than any longer. */
function nearCommonSteps({ values, masses, length, total }: Atoms, longest: number): number[] {
  if (length < 2 || length > FEW_ATOMS) return [];
  const weighty = values.filter((_, i) => masses[i] > 0.02 * total);
  const largest = Math.max(...weighty.map(Math.abs));
  const steps: number[] = [];
  const first = Math.floor(largest / longest) + 1;
  for (let harmonic = first, best = 0.5 * total; largest > 0 && harmonic < first + HARMONICS; harmonic++) {
    let re = 0;
    let im = 0;
    for (let i = 0; i < length; i++) {
      re += masses[i] * Math.cos((2 * Math.PI * harmonic * values[i]) / largest);
      im += masses[i] * Math.sin((2 * Math.PI * harmonic * values[i]) / largest);
    }
    if (Math.hypot(re, im) <= best * (1 + 1e-9)) continue;
    best = Math.hypot(re, im);
    steps.push(largest / harmonic);
  }
  return steps.slice(-8);
}

/** Recorded claims are often mostly round: the largest power of ten that divides those with half of the mass. */
function roundingStep(values: Float64Array, masses: Float64Array): number {
  if (values.length < 3) return 0;
  const stride = Math.ceil(values.length / 2000);
  const typical = Math.floor(Math.log10(Math.abs(values[values.length >> 1]) || 1));
  for (let power = typical; power > typical - 6; power--) {
    let balance = 0;
    for (let i = 0; i < values.length; i += stride) {
      const multiple = values[i] / 10 ** power;
      if (multiple !== 0)
        balance += Math.abs(multiple - Math.round(multiple)) < 1e-9 ? masses[i] : -masses[i];
    }
    if (balance > 0) return 10 ** power;
  }
  return 0;
}

/** Values with a fixed number of digits have a coarser step the larger they are, and the largest make the tail. */
function stepsOfLargest(values: Float64Array, top: number): number[] {
  const end = countUpTo(values, top);
  return [3, 6, 12, 24, 48]
    .filter((count) => count < end)
    .map((count) => commonStep(values.subarray(end - count, end), 0));
}

/** A little interest smears each atom between two close kinks. This is the step of the first few. */
function stepOfSmeared(kinks: readonly number[]): number {
  const starts = kinks.filter((x, i) => x > 0 && kinks[i + 1] < 1.1 * x).slice(0, 3);
  return starts.length > 0
    ? (commonStep(starts, 0) * (1 + kinks[kinks.indexOf(starts[0]) + 1] / starts[0])) / 2
    : 0;
}
