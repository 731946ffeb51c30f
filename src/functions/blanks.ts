import type { Addresses } from "./call.js";
import { type Grid, toGrid } from "./cell.js";
import type { Definition } from "./definition.js";
import { shapeOf } from "./parameters.js";

/**
 * Some platforms send a blank cell as 0. For each range that holds a 0 and has an address, this asks `valuesAt` for
 * the sheet's own values, in which a blank is "", and makes those cells blank again.
 */
export function withTrueBlanks(
  { parameters }: Definition,
  args: readonly unknown[],
  addresses: Addresses,
  valuesAt: (address: string) => Promise<Grid | undefined>,
): Promise<unknown[]> {
  return Promise.all(
    args.map(async (value, i) => {
      const address = addresses[i];
      const parameter = parameters[Math.min(i, parameters.length - 1)];
      if (!address || shapeOf(parameter) === "cell") return value;
      const cells = toGrid(value);
      const isSingle = cells.length === 1 && cells[0].length === 1;
      if (isSingle || !cells.some((row) => row.includes(0))) return value;
      const sheet = await valuesAt(address);
      if (sheet?.length !== cells.length) return value;
      return cells.map((row, r) => row.map((cell, c) => (cell === 0 && sheet[r][c] === "" ? null : cell)));
    }),
  );
}
