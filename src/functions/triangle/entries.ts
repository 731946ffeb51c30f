import { BadInput } from "../../core/errors.js";
import type { Argument } from "../arguments/argument.js";
import { NumberReader } from "../arguments/numbers.js";
import { errorIn, isBlank } from "../cell.js";
import { counted } from "../limits.js";

/** One cell of the range. With neither `value` nor `text` it is blank. */
export interface Entry {
  readonly row: number;
  readonly column: number;
  readonly value?: number;
  readonly text?: string;
}

export type Line = readonly Entry[];

/** Rows or columns, from the first that holds anything. */
const MOST_LINES = 1000;
/** How accounting formats show 0. */
const DASH = /^\s*\p{Sc}?\s*[-\u2010-\u2014\u2212]+\s*\p{Sc}?\s*$/u;

/** The cells, without blank rows and columns, and without a margin of zeros above and to the left. */
export function entriesOf(source: Argument): Line[] {
  const { cells } = source;
  const [rows, columns] = linesInUse(source);
  const reader = new NumberReader(source);
  return rows.map((row) =>
    columns.map((column): Entry => {
      const cell = cells[row][column];
      if (isBlank(cell)) return { row, column };
      // A future cell may hold an error. A known cell is read again, and fails then.
      if (errorIn(cell)) return { row, column, text: "" };
      const value = typeof cell === "string" && DASH.test(cell) ? 0 : reader.find(row, column);
      if (value !== undefined) return { row, column, value };
      return { row, column, text: String(cell).trim().slice(0, 200) };
    }),
  );
}

function linesInUse(source: Argument): number[][] {
  // 0 for a blank line, 1 for one of zeros, and 2 for one that holds more.
  const [rows, columns] = [new Uint8Array(source.rows), new Uint8Array(source.columns)];
  source.cells.forEach((line, row) =>
    line.forEach((cell, column) => {
      const use = isBlank(cell) ? 0 : cell === 0 ? 1 : 2;
      rows[row] = Math.max(rows[row], use);
      columns[column] = Math.max(columns[column], use);
    }),
  );
  if (!rows.includes(2)) throw new BadInput(`${source.name} is empty. Select its amounts.`);
  return [rows, columns].map((uses) => {
    const [first, last] = [uses.indexOf(2), uses.lastIndexOf(2)];
    if (last - first >= MOST_LINES) {
      throw new BadInput(
        `${source.name} has ${source.shape}, and the limit is ${counted(MOST_LINES)} each way. ` +
          "Give one row for each origin and one column for each development period.",
      );
    }
    const end = Math.min(uses.length, first + MOST_LINES);
    return Array.from({ length: end - first }, (_, i) => first + i).filter((i) => uses[i] > 0);
  });
}

/** A 0 may be a blank cell, so only other numbers show where the triangle lies. */
export function isAmount({ value }: Entry): boolean {
  return value !== undefined && value !== 0;
}

export function isEmpty(entry: Entry): boolean {
  return !isAmount(entry) && entry.text === undefined;
}

/** How many cells the line has up to its last amount. */
export function reachOf(line: Line): number {
  return line.map(isAmount).lastIndexOf(true) + 1;
}

export function columnOf(lines: readonly Line[], index: number): Line {
  return lines.map((line) => line[index]);
}

export function transposed(lines: readonly Line[]): Line[] {
  return (lines[0] ?? []).map((_, index) => columnOf(lines, index));
}
