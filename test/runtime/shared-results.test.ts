import { expect, it, vi } from "vitest";
import { SharedResults } from "../../src/runtime/shared-results.js";

it("computes once for callers together and after", async () => {
  const results = new SharedResults(1e6, () => 8);
  const compute = vi.fn(async () => [1]);
  await Promise.all([results.get("a", compute), results.get("a", compute)]);
  expect(await results.get("a", compute)).toEqual([1]);
  expect(compute).toHaveBeenCalledTimes(1);
});

it("drops the least recently used beyond its bytes", async () => {
  const results = new SharedResults(25_000, () => 10_000);
  const computed = [];
  for (const key of "abacab") await results.get(key, async () => [computed.push(key)]);
  expect(computed.join("")).toBe("abcb");
});

it("aborts only when the last caller leaves, and then starts afresh", async () => {
  const results = new SharedResults(1e6, () => 8);
  const signals = [];
  const endless = (signal) => new Promise(() => signals.push(signal));
  const callers = [new AbortController(), new AbortController()];
  const calls = Promise.allSettled(callers.map(({ signal }) => results.get("a", endless, signal)));
  callers[0].abort();
  expect(signals[0].aborted).toBe(false);
  callers[1].abort();
  expect(signals[0].aborted).toBe(true);
  await calls;
  expect(await results.get("a", async () => [2])).toEqual([2]);
});

it("does not keep a crash", async () => {
  const results = new SharedResults(1e6, () => 8);
  await expect(results.get("a", () => Promise.reject(new Error("crashed")))).rejects.toThrow("crashed");
  expect(await results.get("a", async () => [3])).toEqual([3]);
});
