import { tidy } from "../../numerics/decimal.js";
import { Atoms } from "../atoms.js";
import { Law, risingPoints } from "../law.js";
import { BOUNDED, type Extent, type Tail } from "../tail.js";

export function layerExtent(of: Extent, attachment: number, limit: number): Extent {
  const pay = (x: number): number => layerPayment(x, attachment, limit);
  return {
    min: pay(of.min),
    max: pay(of.max),
    tail: limit < Infinity ? BOUNDED : of.tail,
    leftTail: BOUNDED,
  };
}

function layerPayment(x: number, attachment: number, limit: number): number {
  return Math.min(Math.max(tidy(x - attachment), 0), limit);
}

/** min(max(X - attachment, 0), limit). */
export class LayerLaw extends Law {
  readonly min: number;
  readonly max: number;
  readonly tail: Tail;
  override readonly precision: number;

  constructor(
    readonly of: Law,
    readonly attachment: number,
    readonly limit: number,
  ) {
    super();
    ({ min: this.min, max: this.max, tail: this.tail } = layerExtent(of, attachment, limit));
    this.precision = of.precision;
  }

  override get isDiscrete(): boolean {
    return this.of.isDiscrete || this.min === this.max;
  }

  override get kinks(): readonly number[] {
    return risingPoints([this.min, this.max, ...this.of.kinks.map((x) => this.pay(x))]);
  }

  survival(x: number): number {
    return x < this.min ? 1 : x >= this.max ? 0 : this.of.survival(this.source(x));
  }

  cdf(x: number): number {
    return x < this.min ? 0 : x >= this.max ? 1 : this.of.cdf(this.source(x));
  }

  density(x: number): number {
    return x < 0 || x >= this.limit ? 0 : this.of.density(x + this.attachment);
  }

  override doubt(x: number, order = 0): number {
    if (x >= this.limit || (x < 0 && order === 0)) return 0;
    const atTop = order > 0 && this.limit < Infinity ? this.of.doubt(this.attachment + this.limit, 1) : 0;
    return (
      this.of.doubt(Math.max(0, x) + this.attachment, order) +
      (atTop && order * (this.limit - x) ** (order - 1) * atTop)
    );
  }

  override inverse(above: number, below: number): number {
    return this.pay(this.of.inverse(above, below));
  }

  protected override findAtoms(): Atoms {
    const top = this.attachment + this.limit;
    const { values, masses } = this.of.atoms.within(this.attachment, top);
    const inner = masses.map((mass, i) => (values[i] > this.attachment ? mass : 0));
    return Atoms.of(
      [0, ...values.map((x) => this.pay(x)), this.limit],
      [this.of.cdf(this.attachment), ...inner, top < Infinity ? this.of.survival(top) : 0],
    );
  }

  /** The law above the attachment may lie far past the landmarks of the whole. */
  protected override findLandmarks(): readonly number[] {
    const reached = this.of.survival(this.attachment);
    const beyond = reached < 1e-3 && reached > 1e-290 && this.precision <= 1e-13 ? [0.3, 1e-6, 1e-15] : [];
    return [...this.of.landmarks, ...beyond.map((p) => this.of.inverse(p * reached, 1))].map((x) =>
      this.pay(x),
    );
  }

  protected override findLayerMoment(order: number, from: number, to: number): number {
    return this.of.layerMoment(order, from + this.attachment, to + this.attachment);
  }

  private pay(x: number): number {
    return layerPayment(x, this.attachment, this.limit);
  }

  private source(x: number): number {
    return this.of.atoms.snap(x + this.attachment, Math.abs(this.attachment));
  }
}
