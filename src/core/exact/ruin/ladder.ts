import { NegativeBinomial } from "../../laws/counts/negative-binomial.js";
import type { Law } from "../../laws/law.js";
import { compound } from "../../models/aggregate.js";
import type { Attempt } from "../refine.js";
import type { Solver } from "../solver.js";
import type { RuinCurve } from "./business.js";

/** The amounts by which the deficit passes its previous record: a geometric number of independent heights. */
export interface Ladder {
  readonly height: Law;
  /** The mean number of heights. */
  readonly odds: number;
  /** The relative rounding error in `odds`, which a thin loading magnifies. */
  readonly rounding: number;
  /** A bound on the error in `odds × height.survival(x)` that the next resolution might share. */
  doubt(x: number): number;
  /** How far from their true places the atoms may have been smeared. 0 where they are kept exactly. */
  readonly blur: number;
  /** The mean of the sum of the heights. */
  meanMaximum(): number;
}

/** Ruin for ever: the sum of all the heights exceeds the surplus (Pollaczek and Khinchine). */
export class LadderCurve implements RuinCurve {
  private knownMaximum?: Law;

  constructor(
    readonly ladder: Ladder,
    private readonly solver: Solver,
  ) {}

  probability(surplus: number): Attempt {
    const { odds, rounding, blur } = this.ladder;
    const at = surplus === 0 ? 0 : this.maximum.atoms.snap(surplus);
    const value = at === 0 ? odds / (1 + odds) : this.maximum.survival(at);
    const ofLadder = this.ladder.doubt(at) / Math.max(1, odds * this.ladder.height.survival(at)) ** 2;
    const ofRounding = value && value * rounding * (1 - value - Math.log(value));
    const ofBlur = blur && this.maximum.survival(Math.max(0, at - blur)) - this.maximum.survival(at + blur);
    return { value, doubt: (at && this.maximum.doubt(at)) + ofLadder + ofRounding + Math.abs(ofBlur) };
  }

  capital(probability: number): Attempt {
    if (this.probability(0).value <= probability * (1 + 1e-12)) return { value: 0 };
    const value = this.maximum.inverseSurvival(probability);
    if (value === Infinity || this.maximum.atoms.massAt(value) > 0) return { value, doubt: this.ladder.blur };
    const { doubt = 0 } = this.probability(value);
    const slope = this.maximum.density(value);
    return { value, doubt: slope > 0 ? doubt / slope : this.ladder.blur };
  }

  /** The law of the largest deficit ever, from a surplus of 0. */
  private get maximum(): Law {
    const { odds, height } = this.ladder;
    return (this.knownMaximum ??= this.solver.law(compound(new NegativeBinomial(1, odds), height)));
  }
}
