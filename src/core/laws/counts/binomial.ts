import { checkBetween, checkWhole } from "../../checks.js";
import { type ComplexArray, expm1Of, log1pOf } from "../../numerics/complex.js";
import { complement } from "../../numerics/decimal.js";
import { binomialTerm } from "../../numerics/gamma.js";
import { incompleteBeta } from "../../numerics/incomplete-beta.js";
import { BOUNDED } from "../tail.js";
import { Count, MOST_CLAIMS } from "./count.js";

/** With a chance of 1 it is a fixed count. */
export class Binomial extends Count {
  readonly min: number;
  readonly max: number;
  readonly tail = BOUNDED;

  /** `miss` is 1 - `chance`, kept apart so that neither loses digits. */
  constructor(
    readonly trials: number,
    readonly chance: number,
    private readonly miss: number = complement(chance),
  ) {
    super();
    this.min = miss === 0 ? trials : 0;
    this.max = chance === 0 ? 0 : trials;
  }

  static of(trials: number, probability: number): Binomial {
    checkWhole("Binomial: trials", trials, 0, MOST_CLAIMS);
    checkBetween("Binomial: probability", probability, 0, 1);
    return new Binomial(trials, probability);
  }

  survival(x: number): number {
    if (x < 0 || x >= this.trials) return x < 0 ? 1 : 0;
    return incompleteBeta(Math.floor(x) + 1, this.trials - Math.floor(x), this.chance, this.miss);
  }

  cdf(x: number): number {
    if (x < 0 || x >= this.trials) return x < 0 ? 0 : 1;
    return incompleteBeta(this.trials - Math.floor(x), Math.floor(x) + 1, this.miss, this.chance);
  }

  probability(n: number): number {
    return n < 0 || n > this.trials ? 0 : binomialTerm(n, this.trials - n, this.chance, this.miss);
  }

  factorialMoment(order: number): number {
    let product = 1;
    for (let j = 0; j < order; j++) product *= Math.max(0, this.trials - j) * this.chance;
    return product;
  }

  cumulant(t: number): number {
    if (this.max === 0) return 0;
    if (this.miss === 0) return this.trials * t;
    if (Math.abs(t) < 0.5) return this.trials * Math.log1p(this.chance * Math.expm1(t));
    if (t > 30) return this.trials * (t + Math.log(this.chance + this.miss * Math.exp(-t)));
    const growth = this.chance * Math.expm1(t);
    return (
      this.trials * (growth > -0.5 ? Math.log1p(growth) : Math.log(this.miss + this.chance * Math.exp(t)))
    );
  }

  tilted(t: number): Binomial {
    if (this.min === this.max) return this;
    const odds = (this.chance / this.miss) * Math.exp(t);
    return new Binomial(this.trials, 1 / (1 + 1 / odds), 1 / (1 + odds));
  }

  thinned(share: number): Binomial {
    return new Binomial(this.trials, this.chance * share, this.miss + this.chance * (1 - share));
  }

  others(): Binomial {
    return new Binomial(Math.max(0, this.trials - 1), this.chance, this.miss);
  }

  generate(u: ComplexArray): void {
    log1pOf(u, this.trials === 0 ? 0 : this.chance);
    expm1Of(u, this.trials);
  }

  protected override findVariance(): number {
    return this.trials * this.chance * this.miss;
  }
}
