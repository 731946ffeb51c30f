import { checkedProbabilities, checkFinite } from "../../checks.js";
import { BadInput } from "../../errors.js";
import { Atoms } from "../atoms.js";
import { Law } from "../law.js";
import { BOUNDED } from "../tail.js";

/** A law on finitely many values. `Constant` and `Empirical` are such laws. */
export class Discrete extends Law {
  readonly min: number;
  readonly max: number;
  readonly tail = BOUNDED;

  /** The masses must add up to 1. */
  constructor(private readonly points: Atoms) {
    super();
    this.min = points.values[0];
    this.max = points.values[points.length - 1];
  }

  static of(values: ArrayLike<number>, probabilities: ArrayLike<number>): Discrete {
    checkValues("Discrete", values);
    return new Discrete(
      Atoms.of(values, checkedProbabilities("Discrete: probabilities", probabilities, values.length)),
    );
  }

  static constant(value: number): Discrete {
    checkFinite("Constant: value", value);
    return new Discrete(Atoms.of([value], [1]));
  }

  static empirical(values: ArrayLike<number>): Discrete {
    checkValues("Empirical", values);
    const counts = Atoms.of(values, new Uint8Array(values.length).fill(1));
    return new Discrete(
      new Atoms(
        counts.values,
        counts.masses.map((count) => count / values.length),
      ),
    );
  }

  override get isDiscrete(): boolean {
    return true;
  }

  override get kinks(): readonly number[] {
    return [];
  }

  survival(x: number): number {
    return x < this.min ? 1 : this.points.massAbove(x);
  }

  cdf(x: number): number {
    return x >= this.max ? 1 : this.points.massUpTo(x);
  }

  density(): number {
    return 0;
  }

  protected override findAtoms(): Atoms {
    return this.points;
  }

  protected override findMean(): number {
    return this.points.expect((value) => value);
  }
}

function checkValues(name: string, values: ArrayLike<number>): void {
  if (values.length === 0) throw new BadInput(`${name}: values is empty. Give at least one number.`);
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) checkFinite(`${name}: value ${i + 1}`, values[i]);
  }
}
