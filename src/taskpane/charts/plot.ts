export interface Axis {
  readonly label: string;
  readonly log?: boolean;
  /** Whether a linear axis must reach 0. */
  readonly fromZero?: boolean;
  /** Whether ticks fall on whole numbers only. */
  readonly whole?: boolean;
}

export type Tone = "blue" | "orange" | "green" | "red" | "grey";

/** One for each x. Null is a gap. */
export type Values = readonly (number | null)[];

export interface Series {
  readonly label: string;
  readonly values: Values;
  readonly tone: Tone;
  /** "steps" holds each value up to the next x, and fills below it. */
  readonly shape?: "line" | "dashed" | "area" | "points" | "bars" | "steps";
}

/** Lines that each have their own x, such as sample paths. */
export interface Traces {
  readonly label: string;
  readonly tone: Tone;
  readonly lines: readonly { readonly x: readonly number[]; readonly y: readonly number[] }[];
}

/** A straight line across the chart, at an x or a y. */
export interface Mark {
  readonly label: string;
  readonly axis: "x" | "y";
  readonly at: number;
  readonly tone: Tone;
}

/** A chart as data. */
export interface Plot {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  /** Rising. */
  readonly xs: readonly number[];
  readonly series: readonly Series[];
  readonly band?: { readonly label: string; readonly low: Values; readonly high: Values };
  readonly traces?: readonly Traces[];
  readonly marks?: readonly Mark[];
}
