import type { RealFunction } from "./roots.js";

/** The 15-point Kronrod rule on [-1, 1], from the centre out. Every other node is one of the 7-point Gauss rule. */
const NODES = [
  0, 0.20778495500789848, 0.4058451513773972, 0.5860872354676911, 0.7415311855993945, 0.8648644233597691,
  0.9491079123427585, 0.9914553711208126,
];
const KRONROD = [
  0.20948214108472782, 0.20443294007529889, 0.19035057806478542, 0.1690047266392679, 0.14065325971552592,
  0.10479001032225019, 0.06309209262997856, 0.022935322010529224,
];
const GAUSS = [0.4179591836734694, 0, 0.3818300505051189, 0, 0.27970539148927664, 0, 0.1294849661688697, 0];

const MOST_HALVINGS = 12;

/**
 * The integral of a smooth f, to within `tolerance` of itself or within `negligible`. Where f is known to have no
 * kink or narrow peak, this takes far fewer values than `integrate`.
 */
export function integrateSmooth(
  f: RealFunction,
  from: number,
  to: number,
  tolerance: number,
  negligible: number,
  halvings = MOST_HALVINGS,
): number {
  const middle = (from + to) / 2;
  const half = (to - from) / 2;
  let fine = 0;
  let coarse = 0;
  for (let i = 0; i < NODES.length; i++) {
    const pair = i === 0 ? f(middle) : f(middle - half * NODES[i]) + f(middle + half * NODES[i]);
    fine += KRONROD[i] * pair;
    coarse += GAUSS[i] * pair;
  }
  const gap = Math.abs(fine - coarse);
  // The gap is the Gauss rule's error. The Kronrod rule's is about its power 1.5, relatively.
  const error = half * gap * Math.min(1, 10 * Math.sqrt(gap / Math.abs(fine)));
  const enough = Math.max(negligible, tolerance * half * Math.abs(fine));
  if (!(error > enough) || halvings === 0) return half * fine;
  return (
    integrateSmooth(f, from, middle, tolerance, enough / 2, halvings - 1) +
    integrateSmooth(f, middle, to, tolerance, enough / 2, halvings - 1)
  );
}
