/** Both count from 0. */
export interface Position {
  readonly row: number;
  readonly column: number;
}

const CORNER = /^\$?([a-z]{1,3})?\$?(\d{1,7})?(?:[:#]|$)/i;

/** The top left cell of an address such as `B2`, `Data!$B$2:$C$9` or `B:B`. */
export function cornerOf(address: string): Position | undefined {
  const [, letters, digits] = CORNER.exec(address.slice(address.lastIndexOf("!") + 1)) ?? [];
  if (!letters && !digits) return undefined;
  const column = [...(letters ?? "A").toUpperCase()].reduce(
    (n, letter) => 26 * n + letter.charCodeAt(0) - 64,
    0,
  );
  return { row: Number(digits ?? 1) - 1, column: column - 1 };
}

/** Such as `B2`. */
export function addressOf({ row, column }: Position): string {
  let letters = "";
  for (let rest = column; rest >= 0; rest = Math.floor(rest / 26) - 1) {
    letters = String.fromCharCode(65 + (rest % 26)) + letters;
  }
  return `${letters}${row + 1}`;
}
