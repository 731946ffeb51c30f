import { expect, test } from "vitest";
import { Runner } from "../../../src/taskpane/runs/runner.js";
import { decodeRun, encodeRun } from "../../../src/taskpane/runs/saved-run.js";
import { TASKS } from "../../../src/taskpane/worker/tasks.js";

const LOSS = {
  model: "Compound(Poisson(20), Lognormal(0, 1))",
  question: { kind: "loss", levels: [0.99], amount: 60 },
  seed: 3,
  mostPaths: 200_000,
};

/** Runs the real tasks here, as if on `size` workers that answer out of order. `onBatch` plays the user. */
async function run(spec, size = 2, onBatch = (_runner: Runner, _index: number) => {}) {
  const compute = async (name, args, signal?: AbortSignal) => {
    await new Promise((resolve) =>
      setTimeout(resolve, name === "simulateBatch" ? (args[2] * 7 * size) % 5 : 0),
    );
    signal?.throwIfAborted();
    if (name === "simulateBatch") onBatch(runner, args[2]);
    return structuredClone(await TASKS[name](...structuredClone(args)));
  };
  const saved = [];
  const runner = new Runner({ size, compute, close() {} }, compute, async (each) => void saved.push(each));
  await runner.start(spec);
  return { ...runner.get(), saved };
}

test.each([
  [LOSS, "paths"],
  [{ ...LOSS, mostPaths: 1e9, precision: 0.01 }, "precision"],
])("the number of workers and a pause change nothing (%#)", async (spec, ending) => {
  let pauses = 0;
  const pausing = (runner: Runner, index: number) => {
    if (index % 2 === 0) return;
    pauses++;
    runner.pause();
    setTimeout(() => runner.resume(), 20);
  };
  const [one, five] = [await run(spec, 1), await run(spec, 5, pausing)];
  expect(pauses).toBeGreaterThan(0);
  expect(one.run!.ending).toBe(ending);
  expect(five.run!.results).toEqual(one.run!.results);
  expect((await run({ ...spec, seed: 4 })).run!.results.estimates).not.toEqual(one.run!.results.estimates);
});

test.each([
  LOSS,
  { ...LOSS, model: "Compound(Poisson(5), Pareto(1.5, 1))" },
  { ...LOSS, model: "Normal(-5, 30)" },
  {
    ...LOSS,
    model: "Claims(1, Exponential(1))",
    question: { kind: "ruin", premium: 1.1, surplus: 5, horizon: 10 },
  },
  { ...LOSS, model: "Claims(1, Pareto(3, 2))", question: { kind: "ruin", premium: 1.2, surplus: 5 } },
  {
    ...LOSS,
    model: "Reserve(Lognormal(0, 1), Lognormal(-0.03, 0.1), 4)",
    question: { kind: "hurdle", provision: 10 },
  },
])("$model agrees with its exact values, and is saved as it is shown", async (spec) => {
  const { saved, run: shown } = await run(spec);
  const compared = shown!.results.estimates.filter(
    ({ simulated, exact }) => simulated && exact !== undefined,
  );
  expect(compared).toContain(shown!.results.estimates[shown!.results.main]);
  for (const { simulated, exact } of compared) {
    expect(Math.abs(simulated!.value - exact!)).toBeLessThan(4 * simulated!.error + 1e-5 * Math.abs(exact!));
  }
  expect(decodeRun(encodeRun(saved[0])).run).toEqual(shown);
  expect(encodeRun(saved[0]).length).toBeLessThan(40_000);
});

test("stopping, or a worker's fault, keeps the paths so far", async () => {
  const long = { ...LOSS, mostPaths: 500_000 };
  const stopped = await run(long, 2, (runner, index) => index === 9 && runner.stop());
  const failed = await run(long, 2, (_, index) => {
    if (index === 9) throw new Error("The worker stopped.");
  });
  expect([stopped.saved[0].ending, failed.saved[0].ending, failed.problem]).toEqual([
    "stopped",
    "failed",
    "The worker stopped.",
  ]);
  for (const { saved } of [stopped, failed]) expect(saved[0].results.paths).toBeGreaterThan(0);
});

test.each([
  [{ mostPaths: 0 }, "Paths must be"],
  [{ seed: 1.5 }, "Seed must be"],
  [{ precision: 0 }, "Standard error must be"],
  [{ question: { kind: "loss", levels: [99.5] } }, "type the % sign"],
  [{ model: "Claims(1, 1)", question: { kind: "ruin", premium: -1, surplus: 1 } }, "premium must be"],
])("%j is refused, and nothing is saved", async (change, message) => {
  expect(await run({ ...LOSS, ...change })).toMatchObject({
    problem: expect.stringContaining(message),
    saved: [],
  });
});
