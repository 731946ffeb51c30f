import { expect, test } from "vitest";
import { verdictOn } from "../../../src/core/exact/ruin/certainty.js";
import { readClaims } from "../../../src/core/language/read.js";
import { functions } from "../../../src/functions/registry.js";
import { capital, ruin } from "../../support/ruin.js";

test.each([
  ["Claims(3, Exponential(0.1))", 0.3, /not above the expected claims of 0.3/],
  ["Claims(Renewal(Gamma(2, 1)), Exponential(4), Frank(3))", 2, /expected claims of 2/],
  ["Claims(1, Pareto(0.9, 1))", 1e9, /infinite mean/],
  ["Claims(Renewal(Pareto(0.9, 1)), Pareto(0.5, 1))", 1e9, /infinite mean/],
  ["Claims(MixedPoisson(Uniform(2, 3)), Exponential(1))", 2, /lowest rate/],
  ["Claims(Intensity([0, 5], [0.1, 2]), Exponential(1))", 2, /last rate/],
  ["Claims(1, Exponential(1), , -0.01)", 100, /cannot keep growing/],
])("ruin for ever is certain: %s", (model, premium, why) => {
  expect(ruin(model, premium, 1e6, undefined, "auto")).toEqual({
    value: 1,
    error: 0,
    method: "exact",
    note: expect.stringMatching(why),
  });
  expect(() => capital(model, premium, 0.01)).toThrow(/certain.*raise the premium/);
});

test.each([
  ["Claims(Renewal(0.1), Constant(0.3))", 3, undefined],
  ["Claims(Renewal(Uniform(1, 2)), Uniform(0, 5))", 5, undefined],
  ["Claims(1, Constant(0))", 0, undefined],
  ["Claims(2, Exponential(1), MarshallOlkin(1, 1))", 2, undefined],
  ["Claims(Renewal(2), Pareto(1, 1))", 1, 1.5],
])("ruin is impossible: %s", (model, premium, horizon) => {
  expect(ruin(model, premium, 0, horizon)).toMatchObject({
    value: 0,
    note: expect.stringMatching(/impossible/),
  });
  expect(capital(model, premium, 0.01, horizon).value).toBe(0);
});

test.each([
  ["interest can outgrow the claims", "Claims(2, Exponential(1), , 0.05)"],
  ["the rate may be low", "Claims(MixedPoisson(Gamma(2, 5)), Exponential(1))"],
  ["the rate may be 0", "Claims(MixedPoisson(Empirical([0, 9])), Pareto(0.5, 1))"],
  ["the rate falls in the end", "Claims(Intensity([0, 5], [9, 0.5]), Exponential(1))"],
  ["the claims stop", "Claims(Intensity([0, 5], [9, 0]), Pareto(0.5, 1))"],
  ["the waits are heavier than the claims", "Claims(Renewal(Pareto(0.4, 1)), Pareto(0.9, 1))"],
])("a low premium does not make ruin certain where %s", (_, model) => {
  expect(verdictOn({ claims: readClaims(model), premium: 1, horizon: Infinity })).toBeUndefined();
});

test.each([
  [["RUINPROB", -1, 10], /premium must be 0 or more, but is -1/],
  [["RUINPROB", 2, -10], /surplus must be 0 or more, but is -10/],
  [["RUINPROB", 2, 10, -5], /horizon must be above 0, but is -5/],
  [["RUINCAPITAL", 2, 5], /probability must be above 0 and below 1/],
])("bad input names its cause: %j", ([name, ...args], message) => {
  expect(() => functions[name]("Claims(1, Exponential(1))", ...args)).toThrow(message);
});

test("surpluses spill, and a horizon of 0 is a blank cell", () => {
  const [[atZero], [bad]] = functions.RUINPROB("Claims(1, Exponential(1))", 2, [[0], [-1]], 0);
  expect(atZero).toBe(0.5);
  expect(bad.code).toBe("#VALUE!");
});
