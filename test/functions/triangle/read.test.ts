import { describe, expect, it } from "vitest";
import { Argument } from "../../../src/functions/arguments/argument.js";
import { readTriangle } from "../../../src/functions/triangle/read.js";
import { madeUpTriangle } from "../../support/triangles.js";

const read = (cells, incremental?) =>
  readTriangle(new Argument("triangle", cells, "Paid!B2:Z99"), incremental);
const total = (numbers) => numbers.reduce((sum, number) => sum + (number ?? 0), 0);

/** Pads the rows to one length with blanks. */
function block(rows) {
  const width = Math.max(...rows.map((row) => row.length));
  return rows.map((row) => Array.from({ length: width }, (_, j) => row[j] ?? null));
}

const labelled = (rows, label) => rows.map((row, i) => [label(i), ...row]);
const headed = (rows, corner, period) => [
  [...corner, ...rows[0].slice(corner.length).map((_, j) => period(j))],
  ...rows,
];
const byYear = (rows) => labelled(rows, (i) => 2011 + i);
const usual = (rows) => headed(byYear(rows), ["Origin"], (j) => j + 1);
const sums = (rows) => rows[0].map((_, j) => total(rows.map((row) => row[j])));
const withRowTotals = (rows, gap = []) => block(rows).map((row) => [...row, ...gap, total(row)]);
const flipped = (rows) => block(rows)[0].map((_, j) => rows.map((row) => row[j]));
const asText = (locale) => (rows) =>
  usual(rows.map((row) => row.map((x) => ` ${x.toLocaleString(locale, { minimumFractionDigits: 2 })} € `)));

const LAYOUTS = {
  bare: (rows) => rows,
  "years as numbers": byYear,
  "origins from 1": (rows) => labelled(rows, (i) => i + 1),
  "origins from 0, periods from 0": (rows) =>
    headed(
      labelled(rows, (i) => i),
      [null],
      (j) => j,
    ),
  "two-digit years": (rows) => labelled(rows, (i) => 81 + i),
  "years as text": (rows) => labelled(rows, (i) => `AY ${2011 + i}`),
  "quarter codes": (rows) => labelled(rows, (i) => 20191 + 10 * Math.floor(i / 4) + (i % 4)),
  "date serials": (rows) => labelled(rows, (i) => 40908 + Math.floor(365.25 * i)),
  "a prior row": (rows) => labelled(rows, (i) => (i ? 2011 + i : "Prior")),
  "a header alone": (rows) => headed(rows, [], (j) => j + 1),
  "months and a blank corner": (rows) => headed(byYear(rows), [null], (j) => 12 * j + 12),
  "a header of words": (rows) => headed(byYear(rows), ["Year"], (j) => `Dev ${j}`),
  "a header of letters": (rows) => headed(byYear(rows), ["Year"], (j) => "ABCDEFGHIJ"[j]),
  "a header of odd numbers": (rows) => headed(byYear(rows), ["Year"], (j) => 10 * j + 10),
  "a header without its corner": (rows) => [rows[0].map((_, j) => j + 1), ...byYear(rows)],
  "a last period that is open": (rows) =>
    headed(byYear(rows), ["AY"], (j) => (j < rows[0].length - 1 ? j + 1 : `${j + 1}+`)),
  "titles and a note": (rows) => [
    ["Motor paid"],
    ["As at", 46022],
    [],
    [null, "Development"],
    ...usual(rows),
    [],
    ["Source: ledger"],
  ],
  "a title over bare amounts": (rows) => [["Total paid, 2024"], [], ...rows],
  margins: (rows) => [[], ...usual(rows).map((row) => [null, ...row, null, null]), [], []],
  "blank rows": (rows) => usual(rows).flatMap((row) => [row, []]),
  "blank rows in bare amounts": (rows) => [rows[0], [], ...rows.slice(1), []],
  "a blank column after the labels": (rows) => byYear(rows.map((row) => [null, ...row])),
  "a totals row, then factors": (rows) => [
    ...usual(rows),
    [],
    ["Total", ...sums(rows)],
    ["Factor", 1.8, 1.2],
  ],
  "a totals row without a label": (rows) => [...usual(rows), [null, ...sums(rows)]],
  "a totals row under bare amounts": (rows) => [...rows, [], sums(rows)],
  "a totals column": (rows) => {
    const [header, ...body] = usual(withRowTotals(rows));
    return [[...header.slice(0, -1), "Total"], ...body];
  },
  "bare totals both ways": (rows) => withRowTotals([...rows, sums(rows)], [null]),
  "a line of business and premiums": (rows) =>
    headed(
      byYear(rows.map((row, i) => [9000 + 77 * i, ...row])).map((row) => ["Motor", ...row]),
      ["Line", "Year", "Premium"],
      (j) => 12 * j + 12,
    ),
  "a year with no amount yet": (rows) => [...usual(rows), [2011 + rows.length]],
  "the newest origin first": (rows) => headed(block(byYear(rows)).reverse(), ["Year"], (j) => j + 1),
  "origins along the top": (rows) => flipped(usual(rows)),
  "dashes and errors in the future": (rows) =>
    block(usual(rows)).map((row, i) => row.map((cell) => cell ?? ["-", "NA", { code: "#N/A" }][i % 3])),
  "English text": asText("en-US"),
  "German text": asText("de-DE"),
  "French text": asText("fr-FR"),
};

describe.each(Object.entries(LAYOUTS))("a triangle with %s", (_, layOut) => {
  it("reads as the clean one, whatever a blank arrives as", () => {
    for (const [origins, periods] of [
      [3, 3],
      [7, 7],
      [9, 4],
    ]) {
      for (const incremental of [false, true]) {
        const rows = madeUpTriangle(origins, periods, incremental);
        for (const blank of [null, "", 0]) {
          const cells = block(layOut(rows)).map((row) => row.map((cell) => cell ?? blank));
          const found = read(cells, incremental || undefined).rows;
          // Blank columns that arrive as 0 are increments of 0 to the origins that have run off.
          const trimmed =
            incremental && blank === 0 ? found.map((row) => row.filter((x, j) => j < periods || x)) : found;
          expect(trimmed, JSON.stringify(cells)).toEqual(rows);
        }
      }
    }
  });
});

describe("the triangle reader", () => {
  const rows = madeUpTriangle(5, 5);
  const changed = (row, column, cell) =>
    block(usual(rows)).map((line, i) => line.map((each, j) => (i === row && j === column ? cell : each)));

  it("keeps the labels, or numbers the origins", () => {
    expect(read(block(usual(rows))).origins).toEqual([2011, 2012, 2013, 2014, 2015]);
    expect(read(block(LAYOUTS["a line of business and premiums"](rows))).origins[0]).toBe(2011);
    expect(read(block(LAYOUTS["years as text"](rows))).origins[4]).toBe("AY 2015");
    expect(read(block(rows)).origins).toEqual([1, 2, 3, 4, 5]);
  });

  it.each([null, 0])("keeps real zeros where the future is %s", (future) => {
    const zeros = [[0, 40, 0, 7, 0], [9, 0, 5, 0], [0, 0, 0], [8, 3], [0]];
    for (const layOut of [LAYOUTS.bare, byYear, usual, LAYOUTS["years as text"]]) {
      const cells = block(layOut(zeros)).map((row) => row.map((cell) => cell ?? future));
      expect(read(cells, true).rows, JSON.stringify(cells)).toEqual(zeros);
    }
  });

  it("does not take small amounts for labels", () => {
    for (const small of [
      [[1, 2, 3], [2, 4], [3]],
      [[100, 150, 170], [101, 160], [102]],
      [[2000, 3000], [2100]],
    ]) {
      expect(read(block(small)).rows).toEqual(small);
    }
  });

  it("reads calendar years along the top", () => {
    const shifted = rows.map((row, i) => [...Array(i).fill(null), ...row]);
    expect(read(block(headed(byYear(shifted), ["Year"], (j) => 2011 + j))).rows).toEqual(rows);
  });

  it("reads a book in run-off only where labels and a header show it", () => {
    expect(read(block(usual(rows.slice(0, 3)))).rows).toEqual(rows.slice(0, 3));
    expect(() => read(block(rows.slice(0, 3)))).toThrow("past the latest diagonal");
  });

  it.each([
    ["pending", 'cell D4 is "pending", and must be a number'],
    [null, "cell D4 is blank, but lies within the triangle"],
    [{ code: "#REF!" }, "cell D4 is the error #REF!"],
    ["1,250", 'cell D4 is "1,250", which is ambiguous'],
  ])("names a known cell that holds %j", (cell, message) => {
    expect(() => read(changed(2, 2, cell))).toThrow(message);
    expect(() => read(changed(1, 5, cell))).toThrow(message.replace("D4", "G3"));
  });

  it("names a number in the future", () => {
    expect(() => read(changed(4, 4, 99))).toThrow("cell F6 is 99, but lies past the latest diagonal");
    expect(() => read(block(rows.map(() => rows[0])))).toThrow("past the latest diagonal");
  });

  it("does not let a stray number below turn future zeros into amounts", () => {
    const cells = block([...madeUpTriangle(7, 5), [42]]).map((row) => row.map((cell) => cell ?? 0));
    expect(() => read(cells)).toThrow("cell B9 is 42, but most cells on its diagonal");
    expect(() => read(cells, true)).toThrow("ambiguous");
  });

  it("refuses a column of premiums that nothing marks", () => {
    expect(() => read(block(labelled(rows, (i) => 9000 + 77 * i)))).toThrow("past the latest diagonal");
  });

  it("asks before it reads increments as amounts to date", () => {
    const increments = block(madeUpTriangle(7, 7, true));
    expect(() => read(increments)).toThrow("looks incremental");
    expect(read(increments, false).rows).toHaveLength(7);
  });

  it("refuses a range that is empty, all text or too large", () => {
    expect(() =>
      read([
        [null, 0],
        ["", 0],
      ]),
    ).toThrow("is empty");
    expect(() => read([["Paid"]])).toThrow('"Paid"');
    expect(() => read(Array(1001).fill([5, 6]))).toThrow("the limit is 1,000");
  });
});
