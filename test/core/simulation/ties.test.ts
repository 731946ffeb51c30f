import { it } from "vitest";
import { copula } from "../../../src/core/models/copula.js";
import { dependenceOf } from "../../../src/core/models/dependence.js";
import { tieOf } from "../../../src/core/simulation/samplers/ties.js";
import { expectClose } from "../../support/numbers.js";

const LEVELS = [1e-15, 1e-6, 0.01, 0.3, 0.5, 0.9, 1 - 2 ** -20];
const upper = (above) => ({ above, below: 1 - above });

it.each([
  ...[-1, 0.4, 1].flatMap((theta) => [copula("FGM", theta), copula("AMH", theta)]),
  ...[-50, -3, 1e-9, 8, 50].map((theta) => copula("Frank", theta)),
])("the loop for $family($theta) inverts the conditional law", (tie) => {
  for (const wait of LEVELS) {
    const claims = Float64Array.from(LEVELS);
    tieOf(tie)(
      claims.map(() => wait),
      claims,
    );
    LEVELS.forEach((uniform, i) =>
      expectClose(dependenceOf(tie).givenWait(upper(claims[i]), upper(wait)).above, uniform, 1e-8),
    );
  }
});
