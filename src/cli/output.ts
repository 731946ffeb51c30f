import { shown } from "../core/errors.js";
import { type Cell, isCellError, type Output } from "../functions/cell.js";

/** A column of longer text, such as notes, is not padded. */
const WIDEST_COLUMN = 80;

/** One value, or a table with numbers to the right. An error in a table shows its code, and its message below. */
export function asText(output: Output): string {
  if (!Array.isArray(output)) return cellText(output);
  const texts = output.map((row) => row.map(cellText));
  const columns = output[0].map((_, c) => ({
    width: texts.reduce((widest, row) => Math.min(WIDEST_COLUMN, Math.max(widest, row[c].length)), 0),
    isNumeric: output.some((row) => typeof row[c] === "number"),
  }));
  const lines = texts.map((row) =>
    row
      .map((text, c) =>
        columns[c].isNumeric ? text.padStart(columns[c].width) : text.padEnd(columns[c].width),
      )
      .join("  ")
      .trimEnd(),
  );
  const messages = new Set(
    output.flatMap((row) => row.filter(isCellError).map(({ code, message }) => `${code} ${message}`)),
  );
  return [...lines, ...(messages.size > 0 ? ["", ...messages] : [])].join("\n");
}

export function cellText(cell: Cell): string {
  if (isCellError(cell)) return cell.code;
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  return typeof cell === "number" ? shown(cell) : cell;
}
