import { type ErrorCode, quoted, shown } from "../core/errors.js";

/** An error in one cell of a spill. It is plain data, so it can cross to and from a worker. */
export interface CellError {
  readonly code: ErrorCode;
  readonly message: string;
}

export type Cell = number | string | boolean | CellError;

/** What a cell function returns: one value, or rows of equal length. */
export type Output = number | string | boolean | Cell[][];

/** Cells as they arrive: anything may be in them. */
export type Grid = readonly (readonly unknown[])[];

const EXCEL_ERROR = /^\s*#(?:N\/A|[A-Z_/0]{3,12}[!?]|NV|GETTING_DATA)\s*$/;
const INVISIBLE = /^[\s\u200b-\u200f]*$/;

export function isCellError(cell: unknown): cell is CellError {
  return typeof cell === "object" && cell !== null && "code" in cell;
}

/** The Excel error that the cell holds, as an error value or as its text. */
export function errorIn(cell: unknown): string | undefined {
  if (isCellError(cell)) return String(cell.code);
  return typeof cell === "string" && EXCEL_ERROR.test(cell) ? cell.trim() : undefined;
}

export function isBlank(cell: unknown): boolean {
  return cell === null || cell === undefined || (typeof cell === "string" && INVISIBLE.test(cell));
}

/** A single value is one cell, and a flat list is a column. */
export function toGrid(value: unknown): Grid {
  const list = ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
  if (!Array.isArray(list)) return [[value]];
  if (list.length === 0) return [[null]];
  return list.every(Array.isArray) ? list : list.map((row) => (Array.isArray(row) ? row : [row]));
}

/** The cell's content as it reads in a message. */
export function described(cell: unknown): string {
  if (isBlank(cell)) return "blank";
  const error = errorIn(cell);
  if (error) return `the error ${error}`;
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  if (typeof cell === "number") return shown(cell);
  return typeof cell === "string" ? quoted(cell.trim()) : "neither a number nor text";
}
