import { readFileSync } from "node:fs";

/** Rows of numbers by name. A null is infinite, or beyond 1e-300 or 1e300. */
export function readValues(url): Record<string, number[][]> {
  return JSON.parse(readFileSync(url, "utf8"));
}

/** Describes each of the checks `[label, found, wanted, relative tolerance]` that fails. */
export function wrongValues(checks) {
  const isRight = ([, found, wanted, tolerance]) =>
    wanted === null
      ? Math.abs(found) > 1e299 || Math.abs(found) < 1e-299
      : Math.abs(found - wanted) <= tolerance * Math.abs(wanted);
  return checks
    .filter((check) => !isRight(check))
    .map(
      ([label, found, wanted]) =>
        `${label}: ${found} for ${wanted} (${(found / wanted - 1).toExponential(0)})`,
    );
}
