import { seededUniforms } from "./numbers.js";

/** The known cells of a seeded run-off in whole amounts, whose increments fall away. */
export function madeUpTriangle(origins, periods, incremental = false, seed = 5) {
  const uniform = seededUniforms(seed);
  return Array.from({ length: origins }, (_, i) => {
    let toDate = 0;
    return Array.from({ length: Math.min(periods, origins - i) }, (_, j) => {
      const amount = Math.ceil(4000 * 1.04 ** i * 0.6 ** j * (0.7 + 0.6 * uniform()));
      return incremental ? amount : (toDate += amount);
    });
  });
}
