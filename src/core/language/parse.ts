import { BadInput, quoted } from "../errors.js";
import { entryNamed } from "./catalogue/catalogue.js";
import { type Entry, signatureOf } from "./catalogue/entry.js";
import { MOST_CHARACTERS, MOST_MODELS, MOST_NESTING, MOST_NUMBERS_IN_LIST } from "./limits.js";
import { suggestion } from "./nearest.js";
import type { Term, Value } from "./term.js";

const SPACE = /[\s\u200b-\u200f]*/y;
const NAME = /[a-z][a-z0-9_ -]*/iy;
const ARGUMENT_NAME = /([a-z][a-z0-9_]*)\s*=/iy;
const POINT_NUMBER = /(?:([-+\u2212\u2013])\s*)?(\d+(?:\.\d*)?|\.\d+)(?:e([-+]?\d+))?(\s*%)?/iy;
const COMMA_NUMBER =
  /(?:([-+\u2212\u2013])\s*)?(\d{1,3}(?:\.\d{3})+,\d+|\d{1,3}(?:\.\d{3}){2,}|\d*,\d+)(?:e([-+]?\d+))?(\s*%)?/iy;
/** 1.200 and 1,200 each have two readings. A mark in any other place shows what the text's writer means by it. */
const GROUPED = /^[1-9]\d{0,2}[.,]\d{3}$/;
const MARKED_NUMBERS = /(?<![\d.,])\d*(?:[.,]\d+)+/g;
const DECIMAL_COMMA_HINT = "A decimal comma may be the cause: type a point, or put ; between the arguments.";

/** Reads model text into its canonical tree. It checks names and the number of arguments, not their values. */
export function parse(text: string): Value {
  if (text.length > MOST_CHARACTERS) {
    throw new BadInput(`The model text has ${text.length} characters, and the limit is ${MOST_CHARACTERS}.`);
  }
  return new Parser(text).whole();
}

class Parser {
  private at = 0;
  private models = 0;
  private knownMarks?: ReadonlySet<string>;
  private readonly readsDecimalComma: boolean;

  constructor(private readonly text: string) {
    this.readsDecimalComma = text.includes(";");
  }

  whole(): Value {
    if (this.peek() === undefined) throw new BadInput("The model is empty. Give one such as Pareto(2, 1).");
    const value = this.value(0);
    if (this.peek() !== undefined) throw this.unexpected("nothing more");
    return value;
  }

  private value(depth: number): Value {
    if (depth > MOST_NESTING)
      throw new BadInput(`The model is nested more than ${MOST_NESTING} deep, which is the limit.`);
    if (this.take("[")) return this.list(depth + 1);
    const number = this.number();
    if (number !== undefined) return number;
    const name = this.match(NAME);
    if (!name) throw this.unexpected("a number or a model");
    return this.term(entryNamed(name[0].trim()), depth + 1);
  }

  private list(depth: number): Value[] {
    const items: Value[] = [];
    if (this.take("]")) return items;
    do {
      if (items.push(this.value(depth)) > MOST_NUMBERS_IN_LIST) {
        throw new BadInput(`A list has more than ${MOST_NUMBERS_IN_LIST} items, which is the limit.`);
      }
    } while (this.separator());
    if (!this.take("]")) throw this.unexpected('"," or "]"');
    return items;
  }

  private term(entry: Entry, depth: number): Term {
    if (++this.models > MOST_MODELS)
      throw new BadInput(`The text holds more than ${MOST_MODELS} models, which is the limit.`);
    if (!this.take("("))
      throw new BadInput(`${entry.name} needs its arguments in brackets: ${signatureOf(entry)}.`);
    const args: (Value | undefined)[] = [];
    let position = 0;
    do {
      const label = this.match(ARGUMENT_NAME)?.[1];
      if (label !== undefined) position = positionOf(label, entry);
      const next = this.peek();
      if (label !== undefined || (next !== ")" && next !== ";" && !this.atSeparatingComma())) {
        if (position >= entry.parameters.length) throw this.tooMany(entry);
        if (args[position] !== undefined) {
          throw new BadInput(`${entry.name}: ${entry.parameters[position].name} is given twice.`);
        }
        args[position] = this.value(depth);
      }
      position++;
    } while (this.separator());
    if (!this.take(")")) throw this.unexpected('"," or ")"');
    return { name: entry.name, args: Array.from(args) };
  }

  private number(): number | undefined {
    const found = (this.readsDecimalComma ? this.match(COMMA_NUMBER) : undefined) ?? this.match(POINT_NUMBER);
    if (!found) return undefined;
    const [typed, sign = "+", digits, exponent = "0", percent] = found;
    if (/^0\d/.test(digits) && this.text[found.index - 1] === ",") {
      const around = quoted(this.text.slice(Math.max(0, found.index - 8), this.at));
      throw new BadInput(
        `In ${around}, the comma splits a number. Leave out thousands separators. ${DECIMAL_COMMA_HINT}`,
      );
    }
    const plain = this.readsDecimalComma ? this.withPoint(digits, typed.endsWith(digits)) : digits;
    const size = Number(
      exponent === "0" && !percent ? plain : `${plain}e${Number(exponent) - (percent ? 2 : 0)}`,
    );
    if (!Number.isFinite(size)) throw new BadInput(`The number ${quoted(typed)} is too large.`);
    return sign === "+" || size === 0 ? size : -size;
  }

  /** With ; between the arguments, either mark may be the decimal one. `isBare` means no exponent or % follows. */
  private withPoint(digits: string, isBare: boolean): string {
    if (!GROUPED.test(digits) || !isBare) {
      return /,|\..*\./.test(digits) ? digits.replaceAll(".", "").replace(",", ".") : digits;
    }
    const marks = (this.knownMarks ??= decimalMarksIn(this.text));
    const [own, other] = digits.includes(",") ? [",", "."] : [".", ","];
    const [whole, decimal] = [digits.replace(own, ""), digits.replace(",", ".")];
    if (marks.size === 1) return marks.has(other) ? whole : decimal;
    if (marks.size === 0 && own === "," && !digits.endsWith("000")) return decimal;
    throw new BadInput(`${quoted(digits)} has two readings. Write ${whole}, or ${digits}0 for a decimal.`);
  }

  private atSeparatingComma(): boolean {
    return this.peek() === "," && !(this.readsDecimalComma && /\d/.test(this.text[this.at + 1] ?? ""));
  }

  private separator(): boolean {
    return this.take(",") || this.take(";");
  }

  private peek(): string | undefined {
    const code = this.text.charCodeAt(this.at);
    if (code <= 32 || code > 126) {
      SPACE.lastIndex = this.at;
      SPACE.test(this.text);
      this.at = SPACE.lastIndex;
    }
    return this.text[this.at];
  }

  private take(mark: string): boolean {
    if (this.peek() !== mark) return false;
    this.at++;
    return true;
  }

  private match(pattern: RegExp): RegExpExecArray | undefined {
    this.peek();
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text) ?? undefined;
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  private tooMany(entry: Entry): BadInput {
    const needsList = entry.parameters.some(({ type }) => type === "numbers" || type === "losses");
    const hint = needsList ? " Put a list in square brackets, as in [1, 2]." : "";
    const comma = this.readsDecimalComma ? "" : ` ${DECIMAL_COMMA_HINT}`;
    return new BadInput(`Too many arguments for ${signatureOf(entry)}.${hint}${comma}`);
  }

  private unexpected(wanted: string): BadInput {
    const rest = this.text.slice(this.at, this.at + 60);
    const found = rest === "" ? "the text ends" : `found ${quoted(rest)}`;
    return new BadInput(`The model needs ${wanted} at character ${this.at + 1}, but ${found}.`);
  }
}

function decimalMarksIn(text: string): Set<string> {
  const marks = new Set<string>();
  for (const [number] of text.matchAll(MARKED_NUMBERS)) {
    if (GROUPED.test(number)) continue;
    marks.add(/,|\..*\./.test(number) ? "," : ".");
  }
  return marks;
}

function positionOf(label: string, entry: Entry): number {
  const names = entry.parameters.map((parameter) => parameter.name);
  const position = names.findIndex((name) => name.toLowerCase() === label.toLowerCase());
  if (position < 0)
    throw new BadInput(`${entry.name} has no argument ${quoted(label)}. ${suggestion(label, names)}`);
  return position;
}
