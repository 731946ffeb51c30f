import { BadInput } from "../../core/errors.js";
import { isBlank } from "../cell.js";
import type { Argument } from "./argument.js";
import { flagIn } from "./choices.js";
import { type Data, isHeading, readData } from "./range.js";

/** For each value of the data, 1 where the cell that matches it in `flags` says yes. A blank says no. */
export function flagsBeside(data: Data, flags: Argument): Uint8Array {
  const partners = partnersOf(data, flags);
  const unmatched = new Uint8Array(flags.rows * flags.columns).fill(1);
  const marks = Uint8Array.from(partners, (place) => {
    const [row, column] = [Math.floor(place / flags.columns), place % flags.columns];
    const flag = flagIn(flags.cells[row][column]);
    if (flag === undefined) throw flags.badCell(row, column, ", and must be TRUE, FALSE, 1, 0 or blank.");
    unmatched[place] = 0;
    return Number(flag);
  });
  flags.cells.forEach((cells, row) => {
    const stray = cells.findIndex((cell, column) => unmatched[row * flags.columns + column] && flagIn(cell));
    if (stray >= 0) throw flags.badCell(row, stray, `, but ${data.source.name} has no number beside it.`);
  });
  return marks;
}

/** A list in which position matters, such as one value for each year. A blank amid the numbers is an error. */
export function readSeries(source: Argument): Data {
  const data = readData(source);
  checkUnbroken(source, data.places);
  return data;
}

/** `places` are those of the items of a list, as in `Data`. */
export function checkUnbroken(source: Argument, places: ArrayLike<number>): void {
  const step = places.length > 1 && (places[1] - places[0]) % source.columns === 0 ? source.columns : 1;
  for (let i = 1; i < places.length; i++) {
    const next = places[i - 1] + step;
    if (places[i] > next) {
      const complaint = ", and position matters in this list. Enter a value, 0 for none, or close the gap.";
      throw source.badCell(Math.floor(next / source.columns), next % source.columns, complaint);
    }
  }
}

/** The place in `other` that matches each value: by position, with or without the headers of either range. */
function partnersOf(data: Data, other: Argument): Uint32Array {
  const { source, places } = data;
  if (source.rows === other.rows && source.columns === other.columns) return places;
  const isLine = ({ rows, columns }: Argument): boolean => rows === 1 || columns === 1;
  if (isLine(source) && isLine(other)) {
    const cells = other.cells.flat();
    const headers = cells.reduce<number>(
      (count, cell, i) => (!isBlank(cell) && flagIn(cell) === undefined && isHeading(cell) ? i + 1 : count),
      0,
    );
    const shift = cells.length - source.rows * source.columns;
    if (shift === 0 || shift === headers - places[0]) return places.map((place) => place + shift);
  }
  throw new BadInput(
    `${other.name} has ${other.shape}, but ${source.name} has ${source.shape}. Select ranges of the same size.`,
  );
}
