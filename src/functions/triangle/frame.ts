// Parts the amounts of a triangle from what surrounds them: titles, headers, labels and totals.
import { columnOf, type Entry, isAmount, isEmpty, type Line, reachOf, transposed } from "./entries.js";
import { areOrigins, isTotalLabel, isYear, namesOrigin, periodsIn } from "./labels.js";

export interface Frame {
  readonly lines: readonly Line[];
  /** One for each line. */
  readonly labels?: Line;
  /** One for each column, where the header numbers them. */
  readonly periods?: Line;
}

interface Headed {
  readonly body: readonly Line[];
  readonly header?: Line;
  /** The columns that the header numbers. */
  readonly span?: { readonly start: number; readonly end: number };
}

/** Rows of title above a header. */
const MOST_TITLES = 30;

export function frameOf(table: readonly Line[]): Frame {
  const headed = splitHeader(table);
  const { header, span } = headed;
  let body = aboveTotal(headed.body);
  const { label, start } = findLabels(body, span);
  if (label !== undefined) {
    body = body.filter((line) => !isEmpty(line[label]) || line.slice(start).some(isAmount));
    if (!span && hasCornerFirst(columnOf(body, label))) body = body.slice(1);
  }
  const newest = body.filter((line) => line.slice(start).some(isAmount)).at(-1);
  const isSideColumn = (index: number): boolean => {
    const heading = header?.[index];
    if (!heading) return false;
    if (!span)
      return index > start && isTotalLabel(heading) && newest !== undefined && isAmount(newest[index]);
    return index >= span.end && (!isEmpty(heading) || columnOf(body, index).every(isEmpty));
  };
  const columns = table[0].map((_, index) => index).filter((index) => index >= start && !isSideColumn(index));
  const amounts = body.map((line) => columns.map((index) => line[index]));
  const lines = transposed(withoutTotal(transposed(withoutTotal(amounts, false)), true));
  return {
    lines,
    labels: label === undefined ? undefined : columnOf(body.slice(0, lines.length), label),
    periods: header && span && columns.slice(0, lines[0]?.length).map((index) => header[index]),
  };
}

function splitHeader(table: readonly Line[]): Headed {
  let textHeader: Line | undefined;
  let firstAmounts = -1;
  for (const [index, line] of table.slice(0, MOST_TITLES).entries()) {
    const span = periodsIn(line);
    const amounts = line.filter(isAmount).length;
    if (span && !isOldestOrigin(line, table.slice(index + 1), span)) {
      // A row of numbers under a row of words, as in "Year 1" over "12", is the header itself.
      const below = splitHeader(table.slice(index + 1));
      if (amounts === 0 && below.span) return below;
      return { body: table.slice(index + 1), header: line, span };
    }
    if (amounts > 0 && firstAmounts < 0) firstAmounts = index;
    if (firstAmounts < 0 && !line.every(isEmpty)) textHeader = line;
    // A title may hold a date or a unit, but no more than that.
    if (amounts > 2 || (amounts === 2 && line.every(({ text }) => text === undefined))) break;
  }
  return { body: table.slice(Math.max(0, firstAmounts)), header: textHeader };
}

/** Small amounts can run 1, 2, 3. They are no header if those below are as small, and stop one column short. */
function isOldestOrigin(line: Line, below: readonly Line[], span: { start: number; end: number }): boolean {
  const last = line[span.end - 1].value;
  if (last === undefined || isYear(last) || below.some((each) => isAmount(each[span.end - 1]))) return false;
  return below.every((each) => each.slice(span.start).every(({ value = 0 }) => Math.abs(value) <= 10 * last));
}

/** What follows a row marked as the total, such as factors or notes, is no part of the triangle. */
function aboveTotal(body: readonly Line[]): readonly Line[] {
  const isTotal = (line: Line): boolean => {
    const amount = line.findIndex(isAmount);
    const lead = line.slice(0, amount < 0 ? undefined : amount);
    return lead.some(isTotalLabel);
  };
  // "Total" may also name the line of business, on every row.
  if (body.filter(isTotal).length > body.length / 2) return body;
  const rest = body.length > 0 && isTotal(body[0]) ? body.slice(1) : body;
  const total = rest.findIndex(isTotal);
  return total < 0 ? rest : rest.slice(0, total);
}

/** The column of origin labels, and the first column of amounts. */
function findLabels(body: readonly Line[], span: Headed["span"]): { label?: number; start: number } {
  const used = body.filter((line) => line.some(isAmount));
  if (used.length === 0) return { start: 0 };
  const isWords = (index: number): boolean =>
    2 * columnOf(used, index).filter(({ text }) => text !== undefined).length > used.length;
  const isMargin = (index: number): boolean => !columnOf(used, index).some(isAmount);
  let start = span?.start ?? 0;
  while (start < used[0].length - 1 && (isWords(start) || (!span && isMargin(start)))) start++;
  if (holdsOrigins(used, start)) {
    const label = start++;
    while (!span && start < used[0].length - 1 && isMargin(start)) start++;
    return { label, start };
  }
  const before = Array.from({ length: start }, (_, index) => index).filter((i) => isWords(i) || !isMargin(i));
  const isVaried = (index: number): boolean =>
    new Set(columnOf(used, index).map(({ value, text }) => text ?? value)).size >= used.length - 1;
  const isDated = (index: number): boolean => isWords(index) || areOrigins(numbersOf(columnOf(used, index)));
  return { label: before.filter(isVaried).reverse().find(isDated) ?? before[0], start };
}

/** Without a header row's corner, "Prior", or the blank beside a total. */
function numbersOf(column: Line): number[] {
  const numbers = column.map(({ value }) => value ?? NaN);
  const inner = numbers.filter((number, i) => number || (i > 0 && i < numbers.length - 1));
  // Two neighbours alone could be chance.
  return inner.length > 2 || inner.every(isYear) ? inner : numbers;
}

/** Labels that are numbers make every row one cell too long for a triangle. */
function holdsOrigins(used: readonly Line[], index: number): boolean {
  const numbers = numbersOf(columnOf(used, index));
  if (numbers.length < 2 || !areOrigins(numbers)) return false;
  const reaches = used.filter((line) => !isEmpty(line[index])).map((line) => reachOf(line.slice(index)));
  if (reaches.every((reach) => reach !== 1)) return true;
  // The newest origin has no amount yet, so the shape cannot tell. The numbers must.
  const largest = Math.max(...numbers);
  const areYears = isYear(largest) && largest - Math.min(...numbers) === numbers.length - 1;
  const areDates = largest > 1e4 && numbers.length > 3;
  const dwarfs = ({ value = 0 }: Entry): boolean => Math.abs(value) > 10 * largest;
  return areYears || areDates || used.some((line) => line.slice(index).some(dwarfs));
}

/** A header of numbers that follow no known pattern shows itself by the corner above the labels. */
function hasCornerFirst([corner, ...rest]: Line): boolean {
  if (!corner || namesOrigin(corner) || (corner.value === 0 && rest[0]?.value === 1)) return false;
  return 2 * rest.filter(namesOrigin).length > rest.length;
}

/** Drops the last line with amounts if it lies in the future, and adds up the others or repeats their latest. */
function withoutTotal(lines: readonly Line[], orLatest: boolean): readonly Line[] {
  const last = lines.map((line) => line.some(isAmount)).lastIndexOf(true);
  if (last < 2) return lines;
  const [total, others] = [lines[last], lines.slice(0, last)];
  const previous = others[others.map((line) => line.some(isAmount)).lastIndexOf(true)];
  if (!previous || total.filter(isAmount).length <= previous.filter(isAmount).length) return lines;
  const agrees = (of: (parts: number[]) => number): boolean =>
    total.every(({ value = 0 }, index) => {
      const parts = columnOf(others, index).map((entry) => entry.value ?? 0);
      const rounding = Math.min(parts.length, 0.01 * Math.abs(value));
      return Math.abs(of(parts) - value) <= Math.max(rounding, 1e-9 * Math.abs(value));
    });
  const isSum = agrees((parts) => parts.reduce((sum, part) => sum + part, 0));
  const isLatest = orLatest && agrees((parts) => parts.filter((part) => part !== 0).at(-1) ?? 0);
  return isSum || isLatest ? withoutTotal(others, orLatest) : lines;
}
