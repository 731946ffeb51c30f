/** Adds up tilted masses, measured from a pivot so that nothing overflows. */
export class TiltedSum {
  tilted = 0;
  private plain = 0;
  /** The tilted less the plain mass, which keeps its digits under a weak tilt. */
  private gained = 0;

  constructor(
    private readonly tilt: number,
    private readonly pivot: number,
  ) {}

  /** Returns the tilted mass. */
  add(x: number, mass: number): number {
    const exponent = this.tilt * (x - this.pivot);
    const isSmall = Math.abs(exponent) < 0.01;
    const factor = isSmall ? 1 + smallGain(exponent) : Math.exp(Math.min(700, exponent));
    this.plain += mass;
    this.gained += mass * (isSmall ? smallGain(exponent) : factor - 1);
    this.tilted += mass * factor;
    return mass * factor;
  }

  /** The same for many points, with the sums in registers: this is the inner loop of every Chernoff bound. */
  addAll(points: readonly number[], masses: readonly number[]): void {
    const { tilt, pivot } = this;
    let [plain, gained, tilted] = [0, 0, 0];
    for (let i = 0; i < points.length; i++) {
      const e = tilt * (points[i] - pivot);
      const mass = masses[i];
      plain += mass;
      if (e < 0.01 && e > -0.01) {
        const gain = mass * smallGain(e);
        gained += gain;
        tilted += mass + gain;
      } else {
        const grown = mass * Math.exp(e < 700 ? e : 700);
        gained += grown - mass;
        tilted += grown;
      }
    }
    this.plain += plain;
    this.gained += gained;
    this.tilted += tilted;
  }

  cumulant(): number {
    const gain = this.gained / this.plain;
    return (
      this.tilt * this.pivot + (gain > -0.5 ? Math.log1p(gain) : Math.log(Math.abs(this.tilted / this.plain)))
    );
  }
}

/** e^e - 1 to rounding, for a small exponent. */
function smallGain(e: number): number {
  return e * (1 + e * (1 / 2 + e * (1 / 6 + e * (1 / 24 + e * (1 / 120 + e / 720)))));
}
