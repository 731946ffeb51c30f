import { Atoms } from "../../laws/atoms.js";
import { NegativeBinomial } from "../../laws/counts/negative-binomial.js";
import { PoissonMixture } from "../../laws/counts/poisson-mixture.js";
import { quadratureOf } from "../../laws/expectation.js";
import { invert } from "../../laws/inversion.js";
import { Law, shiftedMoment } from "../../laws/law.js";
import { Exponential } from "../../laws/sizes/exponential.js";
import { Gamma } from "../../laws/sizes/gamma.js";
import { isHeavy, type Tail } from "../../laws/tail.js";
import { compound } from "../../models/aggregate.js";
import type { Loss } from "../../models/loss.js";
import type { Total } from "../../models/total.js";
import { TooFine } from "../refine.js";
import type { Solver } from "../solver.js";
import { byOrder, compoundMoments, discountedMoments } from "./raw-moments.js";

/** Each cut of the rate is this many times the last. A tilt brings out an amount only if the cut is close above. */
const CUT_RATIO = Math.SQRT2;
const MOST_MEAN_COUNT = 1e13;

/** The total of independent claims under a mixed Poisson rate. */
export function mixedTotal(total: Total, rate: Law, claim: Loss, solver: Solver): Law {
  const { horizon } = total;
  if (rate instanceof Gamma || rate instanceof Exponential) {
    const count = new NegativeBinomial(rate instanceof Gamma ? rate.shape : 1, rate.scale * horizon);
    return solver.law(compound(count, claim));
  }
  const upTo = (top: number): Law => {
    if (top * horizon > MOST_MEAN_COUNT) throw new TooFine();
    // Between nodes this close, either the Poisson count or the engine's grid smooths the mixture.
    const widest = (x: number): number =>
      Math.max((2 * Math.sqrt(1 + x * horizon)) / horizon, x / (32 * 2 ** solver.resolution));
    const { values, masses } = quadratureOf(rate, top, widest);
    solver.charge(100 * values.length);
    return solver.law(
      compound(
        new PoissonMixture(
          new Atoms(
            values.map((x) => x * horizon),
            masses,
          ),
        ),
        claim,
      ),
    );
  };
  return rate.max < Infinity && !rate.isDiscrete
    ? upTo(rate.max)
    : new CutRateLaw(total, rate, claim, upTo, solver);
}

/** The total given that the rate is at most `top`, which holds the amounts up to `reach`. */
interface Part {
  readonly top: number;
  readonly reach: number;
  /** The probabilities of a rate within the cut, and over it. */
  readonly kept: number;
  readonly over: number;
  law?: Law;
}

/**
 * A rate far above x / E[claim] takes the total past x for certain, just as one large claim does. So each amount
 * is read from the total under a rate that is cut off there, and the higher rates count through their moments.
 */
class CutRateLaw extends Law {
  readonly min: number;
  readonly max: number;
  readonly tail: Tail;
  override readonly leftTail: Tail;
  override readonly precision: number;
  private readonly parts: Part[] = [];
  /** The last cut. Higher rates are too rare to count. */
  private readonly highest: number;

  constructor(
    private readonly total: Total,
    private readonly rate: Law,
    private readonly claim: Loss,
    private readonly upTo: (top: number) => Law,
    private readonly solver: Solver,
  ) {
    super();
    ({ min: this.min, max: this.max, tail: this.tail, leftTail: this.leftTail } = total);
    this.precision = Math.max(1e-10, 1e-7 / 4 ** solver.resolution);
    this.highest = rate.max < Infinity ? rate.max : rate.inverseSurvival(total.min < 0 ? 1e-20 : 1e-40);
  }

  survival(x: number): number {
    const part = this.partFor(x);
    return x < this.min ? 1 : Math.min(1, part.kept * this.lawOf(part).survival(x) + part.over);
  }

  cdf(x: number): number {
    const part = this.partFor(x);
    return part.kept * this.lawOf(part).cdf(x);
  }

  density(x: number): number {
    const part = this.partFor(x);
    return part.kept * this.lawOf(part).density(x);
  }

  override doubt(x: number, order = 0): number {
    const part = this.partFor(x);
    const unsure = part.reach === Infinity && part.over * Math.abs(x) ** order;
    return this.lawOf(part).doubt(x, order) + (unsure || 0);
  }

  /** Starts from what a high rate or one large claim would give, as each new cut costs a solution. */
  override inverse(above: number, below: number): number {
    const first = this.part(0);
    if (first.reach === Infinity) return this.lawOf(first).inverse(above, below);
    const claim = this.solver.law(this.claim);
    const count = (level: number): number => this.total.horizon * this.rate.inverseSurvival(level);
    const large = claim.inverseSurvival(Math.min(0.5 * claim.survival(0), above / count(0.3)));
    return invert(this, above, below, large + count(above) * claim.layerMoment(1, 0, large));
  }

  override get kinks(): readonly number[] {
    return this.typical().kinks;
  }

  protected override findAtoms(): Atoms {
    return this.typical().atoms.within(-Infinity, this.typicalPart().reach, this.typicalPart().kept);
  }

  protected override findLandmarks(): readonly number[] {
    return [1e-5, 0.1].flatMap((p) => [this.inverse(1 - p, p), this.inverse(p, 1 - p)]);
  }

  protected override findMean(): number {
    return this.solver.mean(this.total);
  }

  protected override findVariance(): number {
    return this.solver.variance(this.total);
  }

  protected override findLayerMoment(order: number, from: number, to: number): number {
    const part = this.partFor(to < Infinity ? to : from);
    const within = part.kept * this.lawOf(part).layerMoment(order, from, to);
    if (to < Infinity || part.over === 0) return within + (part.over && part.over * (to - from) ** order);
    const { total, rate, solver } = this;
    const count = byOrder(order, (m) => total.horizon ** m * rate.partialMoment(m, part.top));
    const moments = compoundMoments(count, discountedMoments(total, order, solver));
    return (
      within +
      Math.max(
        0,
        shiftedMoment(order, -from, (j) => moments[j]),
      )
    );
  }

  private typicalPart(): Part {
    let index = 0;
    while (this.part(index).over > 1e-6) index++;
    return this.part(index);
  }

  private typical(): Law {
    return this.lawOf(this.typicalPart());
  }

  private lawOf(part: Part): Law {
    return (part.law ??= this.upTo(part.top));
  }

  private partFor(x: number): Part {
    let index = 0;
    while (this.part(index).reach < x) index++;
    return this.part(index);
  }

  private part(index: number): Part {
    if (this.parts[index]) return this.parts[index];
    const { rate, total, highest } = this;
    const start = Math.max(4 * rate.inverseSurvival(0.1), 100 / total.horizon) * CUT_RATIO ** index;
    // Only claims that are never negative make a high rate a sure sign of a high total.
    const top = total.min < 0 || !isHeavy(rate.tail) ? highest : Math.min(start, highest);
    const reach = top === highest ? Infinity : this.reachOf(top * total.horizon);
    return (this.parts[index] = { top, reach, kept: rate.cdf(top), over: rate.survival(top) });
  }

  /**
   * An amount that this many expected claims fall short of with a chance under e^-36. Capped at any c, their total
   * has a lower tail no heavier than the normal one with its mean and variance.
   */
  private reachOf(count: number): number {
    const claim = this.solver.law(this.claim);
    const paid = claim.survival(0);
    const reaches = [1, 30].map((beyond) => {
      const cap = claim.inverseSurvival(Math.min(beyond / count, paid / 2));
      return count * claim.layerMoment(1, 0, cap) - Math.sqrt(72 * count * claim.layerMoment(2, 0, cap));
    });
    return Math.max(-Number.MIN_VALUE, ...reaches);
  }
}
