import { expect, test } from "vitest";
import { formatCompact, formatDuration, formatNumber, formatWithin } from "../../src/taskpane/format.js";
import { typedNumber, typedNumbers } from "../../src/taskpane/typed.js";

test.each([
  ["1.125", 1.125],
  ["1,5", 1.5],
  [" 99,5 % ", 0.995],
  ["1,000,000", 1e6],
  ["1.200,50", 1200.5],
  ["2e6", 2e6],
  ["−0.07", -0.07],
])("a field reads %s", (text, value) => expect(typedNumber(text, "mu")).toBe(value));

test.each([
  ["", "mu is empty"],
  ["ten", 'mu is "ten", and must be a number'],
  ["1,125", "could mean 1125 or 1.125"],
])("a field refuses %j", (text, message) => expect(() => typedNumber(text, "mu")).toThrow(message));

test.each([
  ["99%, 99.5%", [0.99, 0.995]],
  ["99 %; 99,5 %", [0.99, 0.995]],
  ["0,9 0,1", [0.9, 0.1]],
  ["[1,2,3]", [1, 2, 3]],
  ["0.99,0.995", [0.99, 0.995]],
])("a list reads %s", (text, values) => expect(typedNumbers(text, "values")).toEqual(values));

test.each(["1,000,2,000", "99,5%", "0,9"])(
  "a list refuses %s, where a comma may be part of a number",
  (text) => {
    expect(() => typedNumbers(text, "values")).toThrow("Put ; between the numbers");
  },
);

test("numbers show the digits that mean something", () => {
  expect([1234567.89, 0.000012345678, -0, 1e21].map((x) => formatNumber(x))).toEqual([
    "1,234,568",
    "1.23457e-5",
    "0",
    "1e21",
  ]);
  expect(formatWithin(9470.7123, 12.3)).toBe("9,471");
  expect(formatWithin(0.0123456, 0.00021)).toBe("0.01235");
  expect([999_999, 2500, 0.5, 0].map((x) => formatCompact(x))).toEqual(["1M", "2.5k", "0.5", "0"]);
  expect([0.25, 59.7, 7199].map(formatDuration)).toEqual(["0.3 s", "1 min 0 s", "2 h 0 min"]);
});
