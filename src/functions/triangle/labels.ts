// What labels look like, where they are numbers or hold one.
import { type Entry, isAmount, type Line } from "./entries.js";

const TOTAL =
  /\b(?:(?:sub)?totals?|totale?|totaal|totalt|sum|summe|summa|somme|gesamt\w*|i alt|all years)\b/i;
/** A year, perhaps with a quarter, a month or a date: 2019, 2019.25, 20191, 201901 or 20190131. */
const DATE_CODE = /^(?:19|20|21)\d\d(?:\.\d\d?|[1-4]|(?:0[1-9]|1[0-2])(?:[0-3]\d)?)?$/;
/** The days in a month, a quarter, a half-year and a year. */
const PERIODS = [
  [28, 31],
  [89, 92],
  [181, 184],
  [365, 366],
];

export function isTotalLabel({ text }: Entry): boolean {
  return text !== undefined && TOTAL.test(text);
}

export function isYear(value: number): boolean {
  return Number.isInteger(value) && value >= 1900 && value < 2200;
}

/** The label's number, or the first whole number in its text, as in "Dev 3" or "AY2019". Else NaN. */
export function numberIn({ value, text }: Entry): number {
  return value ?? Number(/\d+/.exec(text ?? "")?.[0]);
}

/** Such as 2019, "2019 Q1" or "Prior", and unlike "Accident year". */
export function namesOrigin(entry: Entry): boolean {
  return isAmount(entry) || /\d|prior|earlier|older/i.test(entry.text ?? "");
}

/** Where a header's development periods start and end: 0, 1, 2 or 12, 24, 36 or years, with no other number. */
export function periodsIn(line: Line): { start: number; end: number } | undefined {
  const numbers = line.map(numberIn);
  for (let start = 0; start + 1 < line.length; start++) {
    const [first, step] = [numbers[start], numbers[start + 1] - numbers[start]];
    const isUsual = [0.25, 0.5, 1, 3, 6, 12].includes(step) && first >= 0 && first <= step;
    if (isUsual || (isYear(first) && step === 1)) {
      let end = start + 2;
      // Late ages in months often skip years.
      const follows = (gap: number): boolean => gap === step || (step === 12 && gap > 0 && gap % 12 === 0);
      while (follows(numbers[end] - numbers[end - 1])) end++;
      if (!line.slice(end).some(isAmount)) return { start, end };
    }
    if (isAmount(line[start])) return undefined;
  }
  return undefined;
}

/** Whether these numbers count origins one by one, or are their years or dates, in either order. */
export function areOrigins(numbers: readonly number[]): boolean {
  const direction = Math.sign(numbers[1] - numbers[0]);
  const steps = numbers.slice(1).map((number, i) => direction * (number - numbers[i]));
  return (
    steps.every((step) => step === 1) ||
    (steps.every((step) => step > 0) && numbers.every((number) => DATE_CODE.test(String(number)))) ||
    PERIODS.some(([least, most]) => numbers[0] > 1e4 && steps.every((step) => step >= least && step <= most))
  );
}
