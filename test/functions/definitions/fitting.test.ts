import { describe, expect, it } from "vitest";
import { functions } from "../../../src/functions/registry.js";
import { madeUpTriangle } from "../../support/triangles.js";

const { CHAINLADDER, FITIBNR, FITLOSS, FITTABLE } = functions;
const column = (...cells) => cells.map((cell) => [cell]);
const claims = column("Fire", null, "Amount", 100, "", "$1,200.50", " 500 ", 199.5);

describe("FITLOSS", () => {
  it("reads claims as people keep them, and takes a blank option as omitted", () => {
    for (const blank of [null, "", 0, undefined]) {
      expect(FITLOSS(claims, " exponential ", blank, blank)).toBe("Exponential(500)");
      expect(FITLOSS(claims, blank)).toBe(FITLOSS(column(100, 1200.5, 500, 199.5)));
    }
  });

  it("matches censoring marks to claims through headers and blanks", () => {
    const marks = column(null, null, "At limit", false, null, "yes", true, 0);
    expect(FITLOSS(claims, "Exponential", null, marks)).toBe("Exponential(1000)");
  });

  it("takes one number as a policy limit, but not TRUE", () => {
    expect(FITLOSS(claims, "Exponential", null, 500)).toBe("Exponential(649.75)");
    expect(FITLOSS(claims, "Exponential", null, false)).toBe("Exponential(500)");
    expect(() => FITLOSS(claims, "Exponential", null, true)).toThrow("a mark beside each claim");
  });

  it("says where the truncation goes", () => {
    expect(() => FITLOSS(claims, 150)).toThrow("The truncation comes third");
  });
});

describe("FITTABLE", () => {
  it("starts with the model of FITLOSS, and gives no AIC to a fit that is not ranked", () => {
    const [header, ...rows] = FITTABLE(claims, 150) as unknown[][];
    expect(rows[0][0]).toBe(FITLOSS(claims, null, 150));
    expect(rows[0].slice(5, 7)).toEqual([3, 1]);
    for (const row of rows) {
      expect(row).toHaveLength(header.length);
      expect(row[2] === "").toBe(/Not ranked|no best fit|no usable fit|needs/.test(String(row[7])));
    }
  });
});

describe("the triangle functions", () => {
  const labelled = (rows) => rows.map((row, i) => [2020 + i, ...row, ...Array(5 - row.length).fill(0)]);
  const [cumulative, increments] = [false, true].map((flag) => labelled(madeUpTriangle(5, 5, flag)));

  it("give the same for amounts to date and for increments", () => {
    expect(CHAINLADDER(increments, true)).toEqual(CHAINLADDER(cumulative));
    expect(FITIBNR(increments, "Lognormal(-0.03, 0.1)", "TRUE")).toBe(
      FITIBNR(cumulative, "lognormal(-0,03; 0,1)"),
    );
  });

  it("label the rows by origin, and end with the total", () => {
    const table = CHAINLADDER(cumulative) as unknown[][];
    expect(table.map((row) => row[0])).toEqual(["Origin", 2020, 2021, 2022, 2023, 2024, "Total"]);
  });

  it("show a standard error that cannot be estimated as an error in its own cell", () => {
    expect(
      CHAINLADDER([
        [10, 15],
        [20, null],
      ])[2],
    ).toEqual([2, 20, 30, 10, expect.objectContaining({ code: "#N/A" })]);
  });
});
