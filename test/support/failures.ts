import { expect } from "vitest";

/** Holds a call to failing with this Excel error, and a message that has each of these words. */
export function expectFailure(run, code, ...words) {
  expect(run).toThrow(expect.objectContaining({ code }));
  for (const word of words) expect(run).toThrow(word);
}

/** Cells as a column of a sheet. */
export function column(...cells) {
  return cells.map((cell) => [cell]);
}
