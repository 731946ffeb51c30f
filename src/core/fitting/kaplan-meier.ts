import type { Sample } from "./sample.js";

/**
 * The product-limit estimate (Kaplan and Meier 1958). Entry i is P(X >= the ith observed value), and a last entry
 * is what lies beyond them all. At a tie, the censored values outlast the observed ones.
 */
export function kaplanMeier({ observed, censored, used }: Sample): Float64Array {
  const reach = new Float64Array(observed.values.length + 1);
  reach[0] = 1;
  // Each claim still at risk carries this probability. It changes only where others are censored.
  let each = 1 / used;
  for (let i = 0, next = 0, atRisk = used; i < observed.values.length; i++) {
    for (; censored.values[next] < observed.values[i]; next++) {
      atRisk -= censored.weights[next];
      each = reach[i] / atRisk;
    }
    atRisk -= observed.weights[i];
    reach[i + 1] = atRisk * each;
  }
  return reach;
}
