export type CsvCell = string | number | boolean | null;

/** With a byte-order mark, by which Excel knows that the file is UTF-8. */
export function csvOf(rows: readonly (readonly CsvCell[])[]): string {
  return `\ufeff${rows.map((row) => row.map(fieldOf).join(",")).join("\r\n")}\r\n`;
}

/** A spreadsheet runs a field that starts like a formula, even in quotes. An apostrophe keeps it text. */
function fieldOf(cell: CsvCell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
