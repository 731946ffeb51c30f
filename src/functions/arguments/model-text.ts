import { BadInput } from "../../core/errors.js";
import type { Output } from "../cell.js";
import { MOST_CHARACTERS_IN_CELL } from "../limits.js";
import type { Argument } from "./argument.js";

/** Model text as a result: one cell, or a column of pieces that each end after a comma. */
export function spilledText(text: string): Output {
  if (text.length <= MOST_CHARACTERS_IN_CELL) return text;
  const pieces: string[][] = [];
  let start = 0;
  while (text.length - start > MOST_CHARACTERS_IN_CELL) {
    const end = text.lastIndexOf(", ", start + MOST_CHARACTERS_IN_CELL - 1) + 1;
    pieces.push([text.slice(start, end)]);
    start = end + 1;
  }
  return [...pieces, [text.slice(start)]];
}

/** Whether the cell holds a piece of spilled text that goes on in the next cell. */
export function continues(cell: unknown): cell is string {
  return typeof cell === "string" && cell.length > MOST_CHARACTERS_IN_CELL / 2 && cell.endsWith(",");
}

/** The text that starts in this cell, with the pieces below it, and the number of rows that it fills. */
export function textFrom(argument: Argument, row: number, column: number): { text: string; rows: number } {
  const pieces = [argument.cells[row][column]];
  while (continues(pieces.at(-1))) {
    const next = argument.cells[row + pieces.length]?.[column];
    if (typeof next !== "string" || next === "") {
      throw new BadInput(
        `${argument.subject(row, column)} holds only the start of a long model, which spills down its column. ` +
          "Refer to all of it with #, as in B1#.",
      );
    }
    pieces.push(next);
  }
  return { text: pieces.length === 1 ? String(pieces[0]) : pieces.join(" "), rows: pieces.length };
}
