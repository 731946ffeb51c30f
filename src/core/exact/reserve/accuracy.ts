/** What the tables aim for at one resolution. */
export interface Accuracy {
  /** The relative error allowed in a tail probability. */
  readonly tolerance: number;
  /** It differs at each resolution, so that two of them never share a panel's error. */
  readonly degree: number;
  /** The tables reach down to these tail probabilities. */
  readonly upperFloor: number;
  readonly lowerFloor: number;
  /** The most panels for a curve that hides atoms, and so may never fit. */
  readonly grainyPanels: number;
  /** The most pairs of atoms that are listed one by one. */
  readonly pairs: number;
}

export const DEEPEST_FLOOR = 1e-290;

export function accuracyAt(resolution: number): Accuracy {
  return {
    tolerance: Math.max(2e-6 / 25 ** resolution, 1e-11),
    degree: 12 + 2 * resolution,
    upperFloor: Math.max(10 ** -(12 + 8 * 2.5 ** resolution), DEEPEST_FLOOR),
    lowerFloor: 10 ** -(16 + 6 * resolution),
    grainyPanels: 48 * 2 ** resolution,
    pairs: 2 ** Math.min(17 + resolution, 20),
  };
}
