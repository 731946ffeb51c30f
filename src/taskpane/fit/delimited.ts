import { BadInput } from "../../core/errors.js";

export const SEPARATORS = { Tab: "\t", Semicolon: ";", Comma: ",", None: "" } as const;
export type Separator = keyof typeof SEPARATORS;

const LINES_SAMPLED = 2000;
/** A number with commas in it, and perhaps a currency beside it: 1,5 or $12,345.60 or 1.200,50 EUR. */
const ONE_NUMBER = /^[^\d,]*(?:\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d[\d. \u00a0\u202f']*,\d+)[^\d,]*$/;

export interface Guess {
  readonly separator: Separator;
  /** Whether the commas could as well separate two columns as belong to the numbers. */
  readonly doubtful: boolean;
}

/** In a pasted column, commas are often part of the numbers. */
export function guessSeparator(text: string): Guess {
  const lines = text
    .split(/\r\n?|\n/, LINES_SAMPLED)
    .map((line) => line.replace(/"[^"]*"/g, "quoted").trim())
    .filter(Boolean);
  const holds = (mark: string): string[] => lines.filter((line) => line.includes(mark));
  if (holds("\t").length > 0) return { separator: "Tab", doubtful: false };
  if (holds(";").length * 2 > lines.length) return { separator: "Semicolon", doubtful: false };

  const isData = (line: string): boolean => /\d,|,\s*\W?\d|,quoted|quoted,/.test(line);
  const data = holds(",").filter(isData);
  if (data.length === 0) return { separator: holds(",").length > 1 ? "Comma" : "None", doubtful: false };
  const split = data.filter((line) => !ONE_NUMBER.test(line));
  // One such line at the top is a title, such as "Fire claims, 2024".
  const isTitle = split.length === 1 && lines.length > 1 && split[0] === data[0] && /\p{L}, /u.test(split[0]);
  const hasHeaders = holds(",").some((line) => !isData(line) && /\S,\S/.test(line));
  if ((split.length > 0 && !isTitle) || hasHeaders) return { separator: "Comma", doubtful: false };
  const amounts = lines.filter((line) => /^\W*\d/.test(line));
  return { separator: "None", doubtful: amounts.every((line) => line.split(",").length === 2) };
}

/** Rows of fields, by the usual rules for quotes. */
export function splitText(text: string, separator: Separator): string[][] {
  const mark = SEPARATORS[separator];
  const field = new RegExp(`[^${mark}\\r\\n]*`, "y");
  const rows: string[][] = [[]];
  for (let at = text.startsWith("\ufeff") ? 1 : 0; at < text.length; at++) {
    let quoted = "";
    while (text[at] === '"') {
      const close = text.indexOf('"', at + 1);
      if (close < 0)
        throw new BadInput(`A quotation mark on line ${rows.length} is never closed. Remove it.`);
      quoted += text.slice(at + 1, text[close + 1] === '"' ? close + 1 : close);
      at = close + 1;
    }
    field.lastIndex = at;
    rows.at(-1)!.push(quoted + field.exec(text)![0]);
    at = field.lastIndex;
    if (text[at] === "\r" && text[at + 1] === "\n") at++;
    if (text[at] !== mark && at + 1 < text.length) rows.push([]);
  }
  return rows;
}

/** Excel saves text as UTF-8, as UTF-16 with a byte-order mark, or in the Windows code page. */
export function decodeFile(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes.subarray(0, 4096).includes(0)) {
    throw new BadInput(
      "This is not a text file. In Excel, save the sheet as CSV, or copy the column and paste it.",
    );
  }
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}
