import { BadInput, quoted, TailwiseError } from "../../core/errors.js";
import { Argument } from "../arguments/argument.js";
import { readNumber } from "../arguments/numbers.js";
import { orError } from "../call.js";
import { isBlank, isCellError, type Output, toGrid } from "../cell.js";
import { counted, MOST_CELLS, MOST_FORMULA_CHARACTERS } from "../limits.js";
import type { Literal, Operator } from "./syntax.js";

export const OPERATORS: Readonly<Record<Operator, (a: unknown, b: unknown) => Literal>> = {
  "+": (a, b) => asNumber(a) + asNumber(b),
  "-": (a, b) => asNumber(a) - asNumber(b),
  "*": (a, b) => asNumber(a) * asNumber(b),
  "/": (a, b) => asNumber(a) / asNumber(b),
  "^": (a, b) => asNumber(a) ** asNumber(b),
  "&": (a, b) => asText(a) + asText(b),
  "=": (a, b) => compare(a, b) === 0,
  "<>": (a, b) => compare(a, b) !== 0,
  "<": (a, b) => compare(a, b) < 0,
  ">": (a, b) => compare(a, b) > 0,
  "<=": (a, b) => compare(a, b) <= 0,
  ">=": (a, b) => compare(a, b) >= 0,
};

/** Applies `f` cell by cell. A single row or column repeats, and an error stays in its own cell. */
export function elementwise(
  name: string,
  operands: readonly unknown[],
  f: (...cells: unknown[]) => Literal,
): Output {
  let characters = 0;
  const apply = (cells: unknown[]): Literal => {
    const error = cells.find(isCellError);
    if (error) throw new TailwiseError(error.code, error.message);
    const result = f(...cells);
    if (typeof result === "number" && !Number.isFinite(result)) {
      throw new BadInput(`${quoted(name)} gives no finite number for ${cells.map(asNumber).join(" and ")}.`);
    }
    if (typeof result === "string") characters += result.length;
    return typeof result === "number" ? result + 0 : result;
  };
  if (!operands.some(Array.isArray)) return apply([...operands]);
  const grids = operands.map(toGrid);
  const rows = Math.max(...grids.map((grid) => grid.length));
  const columns = Math.max(...grids.map((grid) => grid[0].length));
  if (grids.some((grid) => ![1, rows].includes(grid.length) || ![1, columns].includes(grid[0].length))) {
    throw new BadInput(`${quoted(name)} needs ranges of one shape, or a row with a column.`);
  }
  const tooLarge = `${quoted(name)} gives more than the limit of`;
  if (rows * columns > MOST_CELLS) throw new BadInput(`${tooLarge} ${counted(MOST_CELLS)} values.`);
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => {
      if (characters > MOST_FORMULA_CHARACTERS) {
        throw new BadInput(`${tooLarge} ${counted(MOST_FORMULA_CHARACTERS)} characters.`);
      }
      return orError(() => apply(grids.map((grid) => grid[row % grid.length][column % grid[0].length])));
    }),
  );
}

/** As in Excel's arithmetic, a blank is 0 and TRUE is 1. */
export function asNumber(cell: unknown): number {
  if (typeof cell === "number") return cell;
  if (cell === null || cell === undefined || typeof cell === "boolean") return Number(cell ?? 0);
  return readNumber(new Argument("A value in the arithmetic", cell));
}

/** Excel writes 15 significant digits. */
function asText(cell: unknown): string {
  if (typeof cell === "number") return String(Number(cell.toPrecision(15)));
  return typeof cell === "boolean" ? String(cell).toUpperCase() : String(cell ?? "");
}

/** Numbers come before text, and text before TRUE and FALSE. Case does not matter. */
function compare(a: unknown, b: unknown): number {
  if (isBlank(a) && isBlank(b)) return 0;
  const key = (cell: unknown, other: unknown): [rank: number, key: number | string] => {
    if (typeof (cell ?? other) === "string") return [1, String(cell ?? "").toLowerCase()];
    return [typeof (cell ?? other) === "boolean" ? 2 : 0, Number(cell ?? 0)];
  };
  const [[rankA, keyA], [rankB, keyB]] = [key(a, b), key(b, a)];
  return rankA - rankB || (keyA < keyB ? -1 : keyA > keyB ? 1 : 0);
}
