import { checkPositive } from "../../checks.js";
import { millsRatio, normalDensity, normalSurvival } from "../../numerics/normal.js";
import { applyRule, gaussLegendre } from "../../numerics/quadrature.js";
import { invert } from "../inversion.js";
import { Law } from "../law.js";
import { LIGHT } from "../tail.js";

/** Variance mean^3 / shape. */
export class InverseGaussian extends Law {
  readonly min = 0;
  readonly max = Infinity;
  readonly tail = LIGHT;

  constructor(
    private readonly centre: number,
    readonly shape: number,
  ) {
    super();
    checkPositive("InverseGaussian: mean", centre);
    checkPositive("InverseGaussian: shape", shape);
  }

  /** φ(a) (M(a) - M(b)), with Mills' ratio M in place of the factor exp(2 shape / mean), which overflows. */
  survival(x: number): number {
    if (x <= 0) return 1;
    const a = this.score(x);
    if (!(Math.abs(a) < 39)) return a < 0 ? 1 : 0;
    const gap = 2 * Math.sqrt(this.shape / x);
    if (gap > 0.02 * Math.max(1, a)) return normalSurvival(a) - normalDensity(a) * millsRatio(a + gap);
    // The two ratios nearly cancel, so integrate -M'(z) = 1 - z M(z) between them.
    const slope = (t: number): number => 1 - (a + t) * millsRatio(a + t);
    return normalDensity(a) * applyRule(gaussLegendre(4), slope, 0, gap);
  }

  cdf(x: number): number {
    if (x <= 0) return 0;
    const a = this.score(x);
    if (!(Math.abs(a) < 39)) return a < 0 ? 0 : 1;
    return normalSurvival(-a) + normalDensity(a) * millsRatio(a + 2 * Math.sqrt(this.shape / x));
  }

  density(x: number): number {
    const normal = x > 0 && x < Infinity ? normalDensity(this.score(x)) : 0;
    return normal && (normal * Math.sqrt(this.shape / x)) / x;
  }

  override inverse(above: number, below: number): number {
    return invert(this, above, below, this.centre);
  }

  protected override findMean(): number {
    return this.centre;
  }

  protected override findVariance(): number {
    return this.centre ** 3 / this.shape;
  }

  private score(x: number): number {
    return (Math.sqrt(this.shape / x) * (x - this.centre)) / this.centre;
  }
}
