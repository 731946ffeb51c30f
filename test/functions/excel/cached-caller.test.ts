import { expect, it, vi } from "vitest";
import { orError } from "../../../src/functions/call.js";
import { affinityOf } from "../../../src/functions/excel/affinity.js";
import { cachedCaller } from "../../../src/functions/excel/cached-caller.js";
import { callFunction } from "../../../src/functions/registry.js";

function caller() {
  const run = vi.fn(async ({ call, addresses }) => {
    const [name, ...args] = JSON.parse(call);
    return orError(() => callFunction(name, args, addresses));
  });
  return { run, call: cachedCaller({ run }) };
}

it("does not compute again when a row is inserted above the data", async () => {
  const { run, call } = caller();
  expect(await call("LOSSMEAN", [[[1], [3]]], ["Data!A1:A2"])).toBe(2);
  expect(await call("LOSSMEAN", [[[1], [3]]], ["Data!A2:A3"])).toBe(2);
  expect(run).toHaveBeenCalledTimes(1);
});

it("names each caller's own cell in an error", async () => {
  const { call } = caller();
  const data = [[1], ["pending"], [3]];
  await expect(call("LOSSMEAN", [data], ["Data!A1:A3"])).rejects.toThrow("cell A2");
  await expect(call("LOSSMEAN", [data], ["Data!C5:C7"])).rejects.toThrow("cell C6");
});

it("gives one affinity to every question about a model, and another to the next model", () => {
  const model = [["Compound(Poisson(9), Pareto(2, 1))"]];
  const first = affinityOf("TAILVAR", [model, [[0.99]], null]);
  expect(affinityOf("TAILPROB", [model, [[1], [2]], "exact"])).toBe(first);
  expect(affinityOf("TAILAUDIT", ["TAILVAR", model, [[0.9]]])).toBe(first);
  expect(affinityOf("TAILVAR", [[["Pareto(2, 1)"]], [[0.99]], null])).not.toBe(first);
});
