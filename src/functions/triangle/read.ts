import { BadInput } from "../../core/errors.js";
import type { Triangle } from "../../core/fitting/triangles/triangle.js";
import type { Argument } from "../arguments/argument.js";
import { NumberReader } from "../arguments/numbers.js";
import { entriesOf, type Entry, isAmount, isEmpty, type Line, reachOf } from "./entries.js";
import { type Frame, frameOf } from "./frame.js";
import { upright } from "./orientation.js";

export interface LabelledTriangle extends Triangle {
  /** The labels as given, or 1, 2, 3. */
  readonly origins: readonly (string | number)[];
}

/** `incremental` is undefined where the user has not said. */
export function readTriangle(source: Argument, incremental?: boolean): LabelledTriangle {
  const frame = upright(frameOf(entriesOf(source)));
  const known = knownCells(source, frame, incremental === true);
  const reader = new NumberReader(source);
  const rows = known.map((line) => line.map((entry) => entry.value ?? unreadable(source, reader, entry)));
  if (incremental === undefined) checkCumulative(source, rows);
  return {
    rows,
    incremental,
    origins: known.map((_, i) => frame.labels?.[i].value ?? (frame.labels?.[i].text || i + 1)),
    cellName: (origin, development) =>
      source.cellName(known[origin][development].row, known[origin][development].column),
  };
}

/** The cells up to the latest diagonal. They are known by position, because a 0 there is a real 0. */
function knownCells(source: Argument, frame: Frame, incremental: boolean): Line[] {
  const lines = frame.labels ? frame.lines : withoutSpacers(frame.lines);
  const reaches = lines.map(reachOf);
  const widest = Math.max(0, ...reaches);
  if (widest === 0) {
    const text = lines.flat().find((entry) => entry.text !== undefined);
    if (text)
      throw source.badCell(text.row, text.column, ", and no amounts lie around it. Select the triangle.");
    throw new BadInput(`${source.name} holds no amounts. Select the triangle.`);
  }
  const diagonal = diagonalOf(lines);
  if (diagonal > lines.length && !endsEarly(frame, reaches, diagonal)) throw beyondDiagonal(source, lines);
  // Past its last amount, the oldest origin may have a damaged cell, a gap in the corner or increments of 0.
  // An amount to date does not fall to 0 for every origin, so there such columns are future.
  const isKnown = ({ value, text }: Entry, j: number): boolean =>
    value === undefined
      ? text !== undefined || (!!frame.periods && j === widest && j === diagonal - 1)
      : incremental;
  const width = Math.max(widest, lines[0].map(isKnown).lastIndexOf(true) + 1);
  const known = lines.slice(0, diagonal).map((line, i) => line.slice(0, Math.min(width, diagonal - i)));
  checkDiagonal(source, lines, known, incremental);
  return known;
}

/** How many origins there are, if the newest has one cell. */
function diagonalOf(lines: readonly Line[]): number {
  return Math.max(0, ...lines.map((line, i) => reachOf(line) && i + reachOf(line)));
}

/** Without labels, a row of zeros is a blank row, unless the triangle would be a row short without it. */
function withoutSpacers(lines: readonly Line[]): readonly Line[] {
  const last = lines.map((line) => line.some(isAmount)).lastIndexOf(true);
  const closed = lines.filter((line, i) => i > last || !line.every(isEmpty));
  const used = closed.filter((line) => line.some(isAmount)).length;
  const isTight = diagonalOf(closed) <= used || diagonalOf(lines) > lines.length;
  return isTight ? closed : lines;
}

/** A book in run-off has no new origins. Only a header and labels can tell it from a misplaced column. */
function endsEarly({ labels, periods }: Frame, reaches: readonly number[], diagonal: number): boolean {
  const widest = Math.max(...reaches);
  const onDiagonal = reaches.filter((reach, i) => reach < widest && i + reach === diagonal).length;
  const short = reaches.filter((reach) => reach < widest).length;
  return !!labels && !!periods && 2 * onDiagonal > short && reaches[reaches.length - 1] > 0;
}

function beyondDiagonal(source: Argument, lines: readonly Line[]): BadInput {
  const [stray] = lines.flatMap((line, i) => line.slice(lines.length - i).filter(isAmount)).reverse();
  return source.badCell(
    stray.row,
    stray.column,
    ", but lies past the latest diagonal, where the newest origin has one amount. Clear future cells, and leave " +
      "out other rows and columns, or head them all.",
  );
}

/** One stray number can move the diagonal out by a period, and so turn a run of future zeros into data. */
function checkDiagonal(
  source: Argument,
  lines: readonly Line[],
  known: readonly Line[],
  incremental: boolean,
): void {
  const latest = known
    .filter((line, i) => i + line.length === known.length && line.some(isAmount))
    .map((line) => line[line.length - 1]);
  const [stray, ...others] = latest.filter(isAmount);
  const empty = latest.filter(isEmpty);
  const futureIsZero = lines.some((line, i) => line.slice(known[i]?.length).some(({ value }) => value === 0));
  const mayBeReal = !futureIsZero && empty.every(({ value }) => value === 0);
  const isSuspect = incremental ? others.length === 0 && empty.length > 2 : empty.length > others.length + 1;
  if (!stray || mayBeReal || !isSuspect) return;
  throw source.badCell(
    stray.row,
    stray.column,
    ", but most cells on its diagonal are blank or 0, so the latest diagonal is ambiguous. Clear that cell, or " +
      "enter every amount on the diagonal and leave the future blank.",
  );
}

function unreadable(source: Argument, reader: NumberReader, { row, column, text }: Entry): number {
  if (text !== undefined) return reader.at(row, column);
  throw source.badCell(row, column, ", but lies within the triangle. Enter its amount, or 0 for none.");
}

/** Increments read as amounts to date would give a reserve that looks fine and is not. */
function checkCumulative(source: Argument, rows: readonly (readonly number[])[]): void {
  const steps = rows.flatMap((row) => row.slice(1).map((amount, j) => Math.abs(amount) - Math.abs(row[j])));
  const developed = rows.filter((row) => row.length >= Math.max(3, 0.7 * rows[0].length));
  const total = (of: (row: readonly number[]) => number): number =>
    developed.reduce((sum, row) => sum + of(row), 0);
  const kept = total((row) => Math.abs(row[row.length - 1])) / total((row) => Math.max(...row.map(Math.abs)));
  const falls = steps.filter((step) => step < 0).length;
  if (kept < 0.5 && 3 * falls > steps.length) {
    throw new BadInput(
      `${source.name} looks incremental, because its amounts fall away along the rows. ` +
        "Set incremental to TRUE, or to FALSE if they are amounts to date.",
    );
  }
}
