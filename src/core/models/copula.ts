import { checkBetween } from "../checks.js";

/** C(u, v) ties a claim at level u to the wait before it, at level v. */
export type Copula = { readonly kind: "copula" } & (
  | { readonly family: "FGM" | "AMH" | "Frank" | "GumbelBarnett"; readonly theta: number }
  | { readonly family: "MarshallOlkin"; readonly theta1: number; readonly theta2: number }
);

const THETA_RANGES = { FGM: [-1, 1], AMH: [-1, 1], Frank: [-50, 50], GumbelBarnett: [0, 1] } as const;

export function copula(family: keyof typeof THETA_RANGES, theta: number): Copula {
  checkBetween(`${family}: theta`, theta, THETA_RANGES[family][0], THETA_RANGES[family][1]);
  return { kind: "copula", family, theta };
}

/** C(u, v) = min(u^(1 - theta1) v, u v^(1 - theta2)). */
export function marshallOlkin(theta1: number, theta2: number): Copula {
  checkBetween("MarshallOlkin: theta1", theta1, 0, 1);
  checkBetween("MarshallOlkin: theta2", theta2, 0, 1);
  return { kind: "copula", family: "MarshallOlkin", theta1, theta2 };
}

/** To rounding: a theta that a formula leaves at 1e-17 is 0. */
export function isIndependence(tie: Copula): boolean {
  return Math.abs(tie.family === "MarshallOlkin" ? Math.min(tie.theta1, tie.theta2) : tie.theta) < 1e-16;
}
