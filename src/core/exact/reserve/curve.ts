import { derivativeSeries, seriesAt } from "../../numerics/chebyshev.js";
import { normalDensity, normalSurvival } from "../../numerics/normal.js";
import { countUpTo } from "../../numerics/roots.js";
import type { Axis } from "./axis.js";

export interface Panel {
  readonly from: number;
  readonly to: number;
  /** The Chebyshev series of the score. */
  readonly series: Float64Array;
  /** About how far the series is from the true score. */
  readonly misfit: number;
}

/** A point of a curve, with its probabilities. */
export interface Mark {
  readonly t: number;
  readonly x: number;
  readonly below: number;
  readonly above: number;
}

/** The most that the score rises between two marks. */
const MARK_SPACING = 4;

/**
 * A continuous law, as its normal score z = Φ⁻¹(P(X <= x)) over the positions t of an axis. The score keeps both
 * tails to relative accuracy, and is a straight line for a lognormal law. Past the panels it goes straight on.
 */
export class Curve {
  readonly first: number;
  readonly last: number;
  /** Between two marks the curve is smooth and has no narrow feature. They run from end to end of the axis. */
  readonly marks: readonly Mark[];
  private readonly edges: Float64Array;
  private readonly slopes: readonly Float64Array[];
  private readonly endSlopes: readonly number[];

  constructor(
    readonly axis: Axis,
    readonly panels: readonly Panel[],
  ) {
    this.edges = Float64Array.from(panels, (panel) => panel.from);
    this.slopes = panels.map(({ from, to, series }) => derivativeSeries(series, to - from));
    this.first = panels[0].from;
    this.last = panels[panels.length - 1].to;
    this.endSlopes = [this.endSlope(0, -1), this.endSlope(panels.length - 1, 1)];
    this.marks = this.findMarks();
  }

  score(t: number): number {
    if (t < this.first) return this.score(this.first) + this.endSlopes[0] * (t - this.first);
    if (t > this.last) return this.score(this.last) + this.endSlopes[1] * (t - this.last);
    const { from, to, series } = this.panelAt(t);
    return seriesAt(series, (t - from - (to - t)) / (to - from));
  }

  /** dz/dt. */
  slope(t: number): number {
    if (t < this.first || t > this.last) return this.endSlopes[t < this.first ? 0 : 1];
    const index = countUpTo(this.edges, t) - 1;
    const { from, to } = this.panels[index];
    return seriesAt(this.slopes[index], (t - from - (to - t)) / (to - from));
  }

  /** P(X > x) for the upper tail, else P(X <= x). */
  tail(x: number, upper: boolean): number {
    const z = this.score(this.axis.position(x));
    return normalSurvival(upper ? z : -z);
  }

  /** The density of the position t. */
  weight(t: number): number {
    return normalDensity(this.score(t)) * this.slope(t);
  }

  panelAt(t: number): Panel {
    return this.panels[Math.max(0, countUpTo(this.edges, t) - 1)];
  }

  mark(t: number): Mark {
    const z = this.score(t);
    const tail = normalSurvival(Math.abs(z));
    return { t, x: this.axis.amount(t), below: z < 0 ? tail : 1 - tail, above: z < 0 ? 1 - tail : tail };
  }

  /** The first mark with at least this probability below it, kept within the panels. */
  amountNear(level: number): number {
    const { t } = this.marks.find((mark) => mark.below >= level) ?? this.marks[0];
    return this.axis.amount(Math.min(Math.max(t, this.first), this.last));
  }

  /** The slope at an end, held near the panel's mean slope because the end may be noisy. */
  private endSlope(index: number, side: number): number {
    const { from, to, series } = this.panels[index];
    const mean = Math.max((seriesAt(series, 1) - seriesAt(series, -1)) / (to - from), 1e-3);
    return Math.min(Math.max(seriesAt(this.slopes[index], side), mean / 4), 4 * mean);
  }

  private findMarks(): Mark[] {
    const inner = this.panels.flatMap(({ from, to, series }) => {
      const count = Math.max(1, Math.ceil((seriesAt(series, 1) - seriesAt(series, -1)) / MARK_SPACING));
      return Array.from({ length: count }, (_, i) => from + ((to - from) * i) / count);
    });
    const [before, after] = this.endSlopes.map((slope) => Math.min(MARK_SPACING / slope, 40));
    return [-Infinity, this.first - before, ...inner, this.last, this.last + after, Infinity].map((t) =>
      this.mark(t),
    );
  }
}
