import { NoAnswer, quoted } from "../../core/errors.js";
import type { Addresses } from "../call.js";
import type { Grid } from "../cell.js";

/** Some platforms send a blank cell as 0. A range that holds a null has already shown that this one does not. */
export function mayHideBlanks(value: unknown): value is Grid {
  if (!Array.isArray(value) || (value.length === 1 && value[0].length === 1)) return false;
  const holds = (cell: unknown): boolean => (value as Grid).some((row) => row.includes(cell));
  return holds(0) && !holds(null);
}

/** Makes blank again each 0 that the sheet itself, where a blank reads as "", shows to be one. */
export function withTrueBlanks(args: readonly unknown[], addresses: Addresses): Promise<unknown[]> {
  return Promise.all(
    args.map(async (value, i) => {
      const address = addresses[i];
      if (!address || !mayHideBlanks(value)) return value;
      const sheet = await sharedRead(address).catch(() => undefined);
      if (sheet?.length !== value.length || sheet[0].length !== value[0].length) throw unreadable(address);
      return value.map((row, r) => row.map((cell, c) => (cell === 0 && sheet[r][c] === "" ? null : cell)));
    }),
  );
}

function unreadable(address: string): NoAnswer {
  return new NoAnswer(
    `${quoted(address)} holds zeros or blanks, and Excel would not say which. Select only the cells in use, ` +
      'in this workbook, or pass IF(range="", "", range).',
  );
}

/** Calls that arrive together share one read. A later call reads afresh, since the sheet may have changed. */
const reads = new Map<string, Promise<Grid>>();

function sharedRead(address: string): Promise<Grid> {
  if (reads.size === 0) queueMicrotask(() => reads.clear());
  if (!reads.has(address)) reads.set(address, read(address));
  return reads.get(address) as Promise<Grid>;
}

async function read(address: string): Promise<Grid> {
  const split = address.lastIndexOf("!");
  const sheetName = address
    .slice(0, split)
    .replace(/^'(.*)'$/, (_, name: string) => name.replaceAll("''", "'"));
  return Excel.run({ delayForCellEdit: true }, async (context) => {
    const range = context.workbook.worksheets.getItem(sheetName).getRange(address.slice(split + 1));
    range.load("values");
    await context.sync();
    return range.values;
  });
}
