import { BadInput, TailwiseError } from "../../core/errors.js";
import { tidy } from "../../core/numerics/decimal.js";
import { plainValue, spellingOf } from "../arguments/number-text.js";
import { type Cell, isCellError, type Output, toGrid } from "../cell.js";
import { asNumber, elementwise, OPERATORS } from "./operators.js";
import type { Operator } from "./syntax.js";

interface BuiltIn {
  readonly least: number;
  readonly most: number;
  run(args: readonly unknown[]): Output;
}

/** The few of Excel's own functions that a sheet of Tailwise formulas leans on. */
export const BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map([
  ["SUM", summary(total)],
  ["AVERAGE", summary((values) => total(values) / values.length)],
  ["MIN", summary((values) => values.reduce((a, b) => Math.min(a, b), values[0] ?? 0))],
  ["MAX", summary((values) => values.reduce((a, b) => Math.max(a, b), values[0] ?? 0))],
  ["COUNT", { least: 1, most: 255, run: (args) => args.flat(2).filter(isNumber).length }],
  ["COUNTIF", { least: 2, most: 2, run: ([range, test]) => elementwise("COUNTIF", [test], countIn(range)) }],
  ["INDEX", { least: 2, most: 3, run: index }],
  ["ROUND", { least: 2, most: 2, run: (args) => elementwise("ROUND", args, round) }],
  ["LN", mathematical("LN", Math.log)],
  ["EXP", mathematical("EXP", Math.exp)],
  ["SQRT", mathematical("SQRT", Math.sqrt)],
]);

function isNumber(cell: unknown): cell is number {
  return typeof cell === "number";
}

function total(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

/** As in Excel, text and blanks in a range do not count. */
function summary(of: (values: readonly number[]) => number): BuiltIn {
  const run = (args: readonly unknown[]): number => {
    const cells = args.flat(2);
    const error = cells.find(isCellError);
    if (error) throw new TailwiseError(error.code, error.message);
    const result = of(cells.filter(isNumber));
    if (!Number.isFinite(result))
      throw new BadInput("There are no numbers to average, or their sum overflows.");
    return result;
  };
  return { least: 1, most: 255, run };
}

function mathematical(name: string, f: (x: number) => number): BuiltIn {
  return { least: 1, most: 1, run: (args) => elementwise(name, args, (cell) => f(asNumber(cell))) };
}

/** Halves go away from zero. */
function round(cell: unknown, digits: unknown): number {
  const [value, scale] = [asNumber(cell), 10 ** Math.trunc(asNumber(digits))];
  return tidy((Math.sign(value) * Math.round(tidy(Math.abs(value) * scale))) / scale);
}

/** The test is a value, or text such as ">10". */
function countIn(range: unknown): (test: unknown) => number {
  return (test) => {
    const [, operator = "=", rest] = /^(<>|<=|>=|=|<|>)?([^]*)$/.exec(String(test ?? "")) ?? [];
    const spelling = spellingOf(rest);
    const wanted =
      typeof test === "boolean" ? test : ((spelling && (plainValue(spelling) ?? spelling["."])) ?? rest);
    const holds = (cell: unknown): boolean =>
      typeof cell === typeof wanted
        ? OPERATORS[operator as Operator](cell, wanted) === true
        : operator === "<>";
    return toGrid(range).flat().filter(holds).length;
  };
}

/** A row or column number of 0 takes them all. */
function index([range, ...positions]: readonly unknown[]): Output {
  const cells = toGrid(range) as Cell[][];
  const [first, second = 0] = positions.map((position) => Math.trunc(asNumber(position)));
  const [row, column] = cells.length === 1 && positions.length === 1 ? [1, first] : [first, second];
  if (row < 0 || row > cells.length || column < 0 || column > cells[0].length) {
    throw new BadInput(
      `INDEX: there is no row ${row}, column ${column} in ${cells.length} by ${cells[0].length} cells.`,
    );
  }
  return (row ? [cells[row - 1]] : cells).map((line) => (column ? [line[column - 1]] : line));
}
