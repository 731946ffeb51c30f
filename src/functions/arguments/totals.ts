import type { Data } from "./range.js";

/** A total under a column, or above it, would pass for the largest claim. Its label is often outside the range. */
export function checkNoTotal({ values, places, source }: Data): void {
  const columns = source.rows === 1 || source.columns === 1 ? 1 : source.columns;
  const lines = new Map<number, Line>();
  const whole = new Line();
  values.forEach((value, i) => {
    whole.add(value, i);
    if (columns === 1) return;
    const column = places[i] % columns;
    lines.set(column, (lines.get(column) ?? new Line()).add(value, i));
  });
  for (const line of [whole, ...lines.values()]) {
    const index = [line.last, line.first].find((end) => line.isTotal(values[end]));
    if (index === undefined) continue;
    throw source.badCell(
      Math.floor(places[index] / source.columns),
      places[index] % source.columns,
      ", which is the total of the others. Leave it out of the range or, if it is a claim, move it from the end.",
    );
  }
}

class Line {
  first = -1;
  last = -1;
  private sum = 0;
  private notZero = 0;

  add(value: number, index: number): this {
    if (this.first < 0) this.first = index;
    this.last = index;
    this.sum += value;
    if (value !== 0) this.notZero++;
    return this;
  }

  /** A few round numbers, such as 1, 2, 3, 4 and 10, can add up by chance. */
  isTotal(value: number): boolean {
    const digits = Math.abs(value)
      .toExponential()
      .replace(/e.*|\D/g, "").length;
    const enough = this.notZero > (digits >= 3 ? 3 : 10);
    return enough && value !== 0 && Math.abs(this.sum - 2 * value) <= 1e-6 * Math.abs(value);
  }
}
