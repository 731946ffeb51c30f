import { describe, expect, it } from "vitest";
import { chainLadder } from "../../../src/core/fitting/triangles/chain-ladder.js";
import { fitIbnr, fitLogLinear } from "../../../src/core/fitting/triangles/log-linear.js";
import { readLoss } from "../../../src/core/language/read.js";
import { expectClose } from "../../support/numbers.js";
import { madeUpTriangle } from "../../support/triangles.js";

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** Theorem 3 of Mack (1993) and its corollary, as printed. */
function mack(rows) {
  const steps = rows[0].slice(1).map((_, k) => {
    const pairs = rows.filter((row) => row.length > k + 1);
    const volume = sum(pairs.map((row) => row[k]));
    const f = sum(pairs.map((row) => row[k + 1])) / volume;
    return {
      f,
      volume,
      s: sum(pairs.map((row) => row[k] * (row[k + 1] / row[k] - f) ** 2)) / (pairs.length - 1),
    };
  });
  const [a, b, last] = steps.slice(-3);
  if (!Number.isFinite(last.s)) last.s = Math.min(b.s ** 2 / a.s, a.s, b.s);
  const full = rows.map((row) => steps.reduce((c, { f }, k) => [...c, row[k + 1] ?? c[k] * f], [row[0]]));
  const ultimates = full.map((row) => row.at(-1));
  const ahead = (i, term) =>
    sum(steps.map((step, k) => (k < rows[i].length - 1 ? 0 : (step.s / step.f ** 2) * term(step, k))));
  const errors = ultimates.map((u, i) => u * u * ahead(i, ({ volume }, k) => 1 / full[i][k] + 1 / volume));
  const shared = ultimates.map(
    (u, i) => u * sum(ultimates.slice(i + 1)) * ahead(i, ({ volume }) => 2 / volume),
  );
  return { ultimates, errors: errors.map(Math.sqrt), total: Math.sqrt(sum(errors) + sum(shared)) };
}

describe("the chain ladder", () => {
  it.each([
    [8, 8],
    [12, 5],
  ])("matches Mack's closed formulas on %i by %i cells", (origins, periods) => {
    const rows = madeUpTriangle(origins, periods);
    const wanted = mack(rows);
    const found = chainLadder({ rows: madeUpTriangle(origins, periods, true), incremental: true });
    found.origins.forEach(({ ultimate, standardError }, i) => {
      expectClose(ultimate, wanted.ultimates[i], 1e-13);
      expectClose(standardError, wanted.errors[i], 1e-12);
    });
    expectClose(found.total.standardError, wanted.total, 1e-12);
    expectClose(found.total.reserve, sum(wanted.ultimates) - sum(rows.map((row) => row.at(-1))), 1e-12);
  });

  it("counts an early zero in the factor, and leaves it out of the spread", () => {
    const { origins } = chainLadder({ rows: [[0, 30], [10, 20], [20, 70], [5]] });
    expect(origins[3].ultimate).toBe(20);
    const spread = 20 ** 2 / 10 + 10 ** 2 / 20;
    expectClose(origins[3].standardError, Math.sqrt(spread * (5 + 25 / 30)), 1e-14);
  });

  it("gives a negative reserve where amounts fall", () => {
    const rows = [[100, 90, 85, 84], [120, 112, 101], [90, 85], [110]];
    const { total } = chainLadder({ rows });
    expect(total.reserve).toBeLessThan(0);
    expectClose(total.standardError, mack(rows).total, 1e-12);
  });

  it("takes a last sigma of 0 where development has stopped", () => {
    const { origins } = chainLadder({
      rows: [[10, 20, 20, 20, 20], [10, 24, 24, 24], [10, 19, 19], [10, 17], [10]],
    });
    expect(origins.slice(0, 4).map((each) => each.standardError)).toEqual([0, 0, 0, 0]);
    expectClose(origins[4].standardError, Math.sqrt((2.6 / 3) * (10 + 100 / 40)), 1e-14);
  });

  it("projects an origin with nothing paid to 0", () => {
    const rows = [...madeUpTriangle(5, 5).slice(0, 4), [0]];
    expect(chainLadder({ rows }).origins[4]).toEqual({
      latest: 0,
      ultimate: 0,
      reserve: 0,
      standardError: 0,
    });
  });

  it("gives no standard error from a single ratio, and no factor from zeros", () => {
    expect(chainLadder({ rows: [[10, 15], [20]] }).total).toEqual({ latest: 35, ultimate: 45, reserve: 10 });
    expect(() => chainLadder({ rows: [[0, 5, 6], [0, 4], [3]] })).toThrow("add up to 0");
    expect(() =>
      chainLadder({
        rows: [
          [1, 2],
          [1, 2],
        ],
      }),
    ).toThrow("one fewer for each later origin");
  });
});

describe("the log-linear fit", () => {
  it.each([
    [7, 7],
    [9, 4],
  ])("solves the normal equations on %i by %i cells", (origins, periods) => {
    const rows = madeUpTriangle(origins, periods, true);
    const fit = fitLogLinear({ rows: madeUpTriangle(origins, periods) });
    const residuals = rows.map((row, i) =>
      row.map((x, j) => Math.log(x) - fit.origins[i] - fit.developments[j]),
    );
    for (const row of residuals) expect(Math.abs(sum(row))).toBeLessThan(1e-12);
    for (let j = 0; j < periods; j++)
      expect(Math.abs(sum(residuals.map((row) => row[j] ?? 0)))).toBeLessThan(1e-12);
    const freedom = rows.flat().length - origins - periods + 1;
    expectClose(fit.sigma ** 2, sum(residuals.flat().map((r) => r * r)) / freedom, 1e-12);
  });

  it.each([6, 4])("models the future cells of %i origins, diagonal by diagonal", (count) => {
    const triangle = { rows: madeUpTriangle(6, 6).slice(0, count) };
    const { origins, developments, sigma } = fitLogLinear(triangle);
    const firstYear = origins.flatMap((effect, i) =>
      i > 0 ? [Math.exp(effect + developments[6 - i] + sigma ** 2 / 2)] : [],
    );
    const { payments } = readLoss(fitIbnr(triangle, 0.97)) as never;
    expect(payments).toHaveLength(count - 1);
    expectClose(sum(payments[0].parts.map((cell) => cell.mean)), sum(firstYear), 1e-11);
  });

  it("names an increment that has no logarithm, and points to CHAINLADDER", () => {
    expect(() => fitIbnr({ rows: [[5, 9, 8], [6, 9], [7]] }, 1)).toThrow(
      /origin 1, development 3 .*negative.*CHAINLADDER/,
    );
    expect(() => fitIbnr({ rows: [[0.1, 0.3, 0.1 + 0.2], [6, 9], [7]] }, 1)).toThrow("zero increment");
  });

  it("checks the discount, and needs more cells than effects", () => {
    expect(() => fitIbnr({ rows: madeUpTriangle(4, 4) }, -1)).toThrow("discount");
    expect(() => fitIbnr({ rows: madeUpTriangle(2, 2) }, 1)).toThrow("at least 3 origins");
  });
});
