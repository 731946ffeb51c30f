import { describe, it } from "vitest";
import { copula, marshallOlkin } from "../../../src/core/models/copula.js";
import { dependenceOf } from "../../../src/core/models/dependence.js";
import { expectClose } from "../../support/numbers.js";

const level = (below) => ({ below, above: 1 - below });
const upper = (above) => ({ below: 1 - above, above });

/** Each copula as the papers print it. */
const PRINTED = {
  FGM: (u, v, { theta }) => u * v * (1 + theta * (1 - u) * (1 - v)),
  AMH: (u, v, { theta }) => (u * v) / (1 - theta * (1 - u) * (1 - v)),
  Frank: (u, v, { theta }) =>
    -Math.log1p((Math.expm1(-theta * u) * Math.expm1(-theta * v)) / Math.expm1(-theta)) / theta,
  GumbelBarnett: (u, v, { theta }) => u * v * Math.exp(-theta * Math.log(u) * Math.log(v)),
  MarshallOlkin: (u, v, { theta1, theta2 }) => Math.min(u ** (1 - theta1) * v, u * v ** (1 - theta2)),
};

const TIES = [
  ...[-1, 0.5, 1].flatMap((theta) => [copula("FGM", theta), copula("AMH", theta)]),
  ...[-50, -3, 1e-9, 8].map((theta) => copula("Frank", theta)),
  ...[0.3, 1].map((theta) => copula("GumbelBarnett", theta)),
  marshallOlkin(0.3, 0.6),
];

describe.each(TIES)("$family $theta", (tie) => {
  const dependence = dependenceOf(tie);
  const joint = (u, v) => PRINTED[tie.family](u, v, tie);

  it("has the conditional laws of the printed copula", () => {
    for (const u of [0.07, 0.5, 0.93]) {
      for (const v of [0.1, 0.6, 0.9]) {
        const given = dependence.givenWait(level(u), level(v));
        const upTo = dependence.givenWaitUpTo(level(u), level(v));
        expectClose(given.below, (joint(u, v + 1e-6) - joint(u, v - 1e-6)) / 2e-6, 1e-6);
        expectClose(upTo.below, joint(u, v) / v, 1e-12);
        expectClose(given.above + given.below, 1, 1e-14);
        expectClose(upTo.above + upTo.below, 1, 1e-14);
      }
    }
  });

  it("inverts them far into both tails", () => {
    for (const wait of [level(1e-20), level(0.4), upper(1e-12)]) {
      for (const claim of [level(1e-9), level(0.3), upper(0.01), upper(1e-30), upper(1e-200)]) {
        const given = dependence.givenWait(claim, wait);
        if (given.below < 1e-300) continue;
        const back = dependence.claimLevel(given, wait);
        expectClose(back.above, claim.above, 1e-11);
        expectClose(back.below, claim.below, 1e-11);
      }
    }
  });

  it("has g as its limit in the tail", () => {
    for (const wait of [level(1e-6), level(0.4), upper(1e-3)]) {
      expectClose(dependence.givenWait(upper(1e-40), wait).above, 1e-40 * dependence.tailFactor(wait), 1e-12);
      const share = dependence.givenWaitUpTo(upper(1e-40), wait).above * wait.below;
      expectClose(share, 1e-40 * dependence.tailShare(wait), 1e-12);
    }
  });
});

it("gives the common shock of Marshall-Olkin its atom", () => {
  const claim = dependenceOf(marshallOlkin(0.3, 0.6)).claimLevel(level(0.3), level(0.5));
  expectClose(claim.below, 0.25, 1e-14);
});
