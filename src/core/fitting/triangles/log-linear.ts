import { BadInput, NoAnswer, shown } from "../../errors.js";
import { build } from "../../language/build.js";
import { print } from "../../language/print.js";
import type { Term, Value } from "../../language/term.js";
import { MOST_YEARS } from "../../models/reserve.js";
import { checkTriangle, incrementalRows, nameOfCell, type Triangle } from "./triangle.js";

/** ln(increment) = origin effect + development effect + sigma Z (Laeven et al. 2005, section 5). */
export interface LogLinearFit {
  readonly origins: number[];
  /** The first is 0. */
  readonly developments: number[];
  readonly sigma: number;
}

/** A triangle that the effects fit exactly leaves only rounding, and IBNR needs a sigma above 0. */
const LEAST_SIGMA = 1e-9;

/** The text of the `IBNR` model of the triangle's future cells. */
export function fitIbnr(triangle: Triangle, discount: Value): string {
  const { origins, developments, sigma } = fitLogLinear(triangle);
  // IBNR takes the newest origin to have one known cell. Periods that every origin has passed play no part.
  const passed = triangle.rows[origins.length - 1].length - 1;
  const short = (effect: number): number => Number(effect.toFixed(12)) + 0;
  const term: Term = {
    name: "IBNR",
    args: [origins.map(short), developments.slice(passed).map(short), short(sigma), discount],
  };
  build(term);
  return print(term);
}

/** By least squares. The variance is the residual sum of squares over the cells less the parameters. */
export function fitLogLinear(triangle: Triangle): LogLinearFit {
  checkTriangle(triangle);
  if (triangle.rows.length > MOST_YEARS) {
    throw new BadInput(
      `triangle has ${triangle.rows.length} origins, and the limit is ${MOST_YEARS}. Use longer periods, or CHAINLADDER.`,
    );
  }
  const logs = logIncrements(triangle);
  const freedom = logs.flat().length - (logs.length + logs[0].length - 1);
  if (freedom < 1) {
    throw new NoAnswer("triangle has no more cells than the model has effects. Give at least 3 origins.");
  }
  const developments = developmentEffects(logs);
  const origins = logs.map((row) => meanOf(row.map((log, j) => log - developments[j])));
  const squares = logs.flatMap((row, i) => row.map((log, j) => (log - origins[i] - developments[j]) ** 2));
  const sigma = Math.sqrt((meanOf(squares) * squares.length) / freedom);
  return { origins, developments, sigma: Math.max(sigma, LEAST_SIGMA) };
}

function logIncrements(triangle: Triangle): number[][] {
  return incrementalRows(triangle).map((row, i) =>
    row.map((amount, j) => {
      if (amount > 0) return Math.log(amount);
      throw new BadInput(
        `triangle: ${nameOfCell(triangle, i, j)} ${triangle.incremental ? "holds" : "gives"} a ` +
          `${amount < 0 ? `negative increment (${shown(amount)})` : "zero increment"}, ` +
          "and the log-linear fit needs the logarithm of each. Use CHAINLADDER, which takes it.",
      );
    }),
  );
}

/**
 * The normal equations need no matrix. Each row is a run of cells from the first, so the contrasts between a cell
 * and the mean of those before it (Helmert's) are orthogonal, free of the origin's effect, and each estimated by
 * its plain mean over the rows that have it.
 */
function developmentEffects(logs: readonly (readonly number[])[]): number[] {
  const effects = [0];
  for (let j = 1; j < logs[0].length; j++) {
    const contrasts = logs.filter((row) => row.length > j).map((row) => row[j] - meanOf(row.slice(0, j)));
    effects.push(meanOf(effects) + meanOf(contrasts));
  }
  return effects;
}

function meanOf(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0) / values.length;
}
