import { BadInput } from "../../core/errors.js";
import type { Cell, Output } from "../cell.js";

/** One number in a function's result. */
export interface Figure {
  /** Its row and column, by their labels where the result is a table. */
  readonly label: string;
  readonly value: number;
  /** The same cell in another result of the function, if it holds a number. */
  within(output: Output): number | undefined;
}

export function figuresOf(name: string, output: Output): Figure[] {
  const rows = rowsOf(output);
  const header = rows.length > 1 && rows[0].every((cell) => typeof cell === "string") ? rows[0] : undefined;
  const figures = rows.flatMap((cells, row) =>
    cells.flatMap((value, column): Figure[] => {
      if (typeof value !== "number") return [];
      const side = header ? `${String(cells[0])}` : rows.length > 1 ? `Row ${row + 1}` : "";
      const top = header ? String(header[column]) : cells.length > 1 ? `Column ${column + 1}` : "";
      const within = (other: Output): number | undefined => {
        const cell = rowsOf(other)[row]?.[column];
        return typeof cell === "number" ? cell : undefined;
      };
      return [{ label: [side, top === "Value" ? "" : top].filter(Boolean).join(", "), value, within }];
    }),
  );
  if (figures.length === 0)
    throw new BadInput(`${name} gives no number here, so there is no change to measure.`);
  return figures;
}

function rowsOf(output: Output): Cell[][] {
  return Array.isArray(output) ? output : [[output]];
}
