import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { BadInput } from "../../src/core/errors.js";
import { WorkerPool } from "../../src/runtime/worker-pool.js";
import { FakeWorker } from "./fake-worker.js";

function doubled(request) {
  if (request === "bad") throw new BadInput("level is bad.");
  return 2 * request;
}

function poolOf(size) {
  const workers = [];
  const pool = new WorkerPool(() => workers[workers.push(new FakeWorker(doubled)) - 1], size);
  return { pool, workers };
}

const dispatched = () => vi.advanceTimersByTimeAsync(0);
beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

it("spreads requests over no more workers than its size", async () => {
  const { pool, workers } = poolOf(2);
  const results = [1, 2, 3].map((n) => pool.run(n));
  await dispatched();
  expect(workers.map(({ inbox }) => inbox)).toEqual([[1], [2]]);
  for (const worker of workers) worker.finish();
  expect(await Promise.all(results)).toEqual([2, 4, 6]);
});

it("sends one model's requests to one worker, together, and later ones to the same", async () => {
  const { pool, workers } = poolOf(2);
  pool.run(0, { affinity: "other" });
  for (let i = 0; i < 100; i++) pool.run(i, { affinity: "model" });
  await dispatched();
  expect([workers[1].messages, workers[1].inbox.length]).toEqual([1, 100]);
  for (const worker of workers) worker.finish();
  pool.run(7, { affinity: "model" });
  await dispatched();
  expect(workers.map(({ inbox }) => inbox)).toEqual([[], [7]]);
});

it("carries an error's code and message, and fails that request alone", async () => {
  const { pool, workers } = poolOf(1);
  const results = Promise.allSettled(["bad", 4].map((request) => pool.run(request, { affinity: "a" })));
  await dispatched();
  workers[0].finish();
  expect(await results).toMatchObject([
    { reason: { code: "#VALUE!", message: "level is bad." } },
    { value: 8 },
  ]);
});

it("fails only the running request when a worker crashes, and replaces the worker", async () => {
  const { pool, workers } = poolOf(1);
  const results = Promise.allSettled([1, 2, 3].map((n) => pool.run(n, { affinity: "a" })));
  await dispatched();
  workers[0].step();
  workers[0].onerror();
  workers[1].finish();
  expect(await results).toMatchObject([{ value: 2 }, { reason: { code: "#N/A" } }, { value: 6 }]);
  expect(workers[0].isTerminated).toBe(true);
});

it("never sends a request that was cancelled while it waited", async () => {
  const { pool, workers } = poolOf(1);
  const controller = new AbortController();
  pool.run(1);
  const waiting = pool.run(2, { signal: controller.signal });
  await dispatched();
  controller.abort();
  await expect(waiting).rejects.toMatchObject({ name: "AbortError" });
  workers[0].finish();
  expect(workers[0].messages).toBe(1);
});

it("ends a worker on a cancelled request, but not before the one ahead of it is done", async () => {
  const { pool, workers } = poolOf(1);
  const controller = new AbortController();
  const results = Promise.allSettled(
    [1, 2, 3].map((n) => pool.run(n, { affinity: "a", signal: n === 2 ? controller.signal : undefined })),
  );
  await dispatched();
  controller.abort();
  await vi.advanceTimersByTimeAsync(1000);
  expect(workers[0].isTerminated).toBe(false);
  workers[0].step();
  expect([workers[0].isTerminated, workers[1].inbox]).toEqual([true, [3]]);
  workers[1].finish();
  expect(await results).toMatchObject([{ value: 2 }, { status: "rejected" }, { value: 6 }]);
});

it("keeps a worker that soon finishes a cancelled request", async () => {
  const { pool, workers } = poolOf(1);
  const controller = new AbortController();
  pool.run(1, { signal: controller.signal }).catch(() => {});
  await dispatched();
  controller.abort();
  workers[0].finish();
  pool.run(2);
  await vi.advanceTimersByTimeAsync(1000);
  expect(workers.map(({ isTerminated }) => isTerminated)).toEqual([false]);
});

it("rejects what is unanswered when closed, and can be used again", async () => {
  const { pool, workers } = poolOf(1);
  const results = Promise.allSettled([pool.run(1), pool.run(2)]);
  await dispatched();
  pool.close();
  expect((await results).map(({ status }) => status)).toEqual(["rejected", "rejected"]);
  const later = pool.run(5);
  await dispatched();
  workers[1].finish();
  expect(await later).toBe(10);
});
