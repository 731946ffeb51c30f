// npm run sweep [-- COUNT [FIRST_SEED]]
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { Ledger } from "./ledger.mjs";
import { summarise } from "./summary.mjs";

/** For all the questions about one model. */
const SECONDS_BEFORE_HUNG = 120;

const [count = 5000, firstSeed = 0] = process.argv.slice(2).map(Number);
const ledgers = [];
let nextSeed = firstSeed;

function failed(kind, detail) {
  const ledger = new Ledger();
  ledger.note(kind, detail);
  return ledger;
}

function check(worker, seed) {
  return new Promise((resolve) => {
    const finish = (ledger, isUsable) => {
      clearTimeout(timer);
      worker.removeAllListeners("message").removeAllListeners("error");
      resolve({ ledger, isUsable });
    };
    const timer = setTimeout(
      () => finish(failed("hung", `no end after ${SECONDS_BEFORE_HUNG} s`), false),
      SECONDS_BEFORE_HUNG * 1000,
    );
    worker.on("message", (ledger) => finish(ledger, true));
    worker.on("error", (error) => finish(failed("crashed", error.stack), false));
    worker.postMessage(seed);
  });
}

async function work() {
  let worker;
  while (nextSeed < firstSeed + count) {
    const seed = nextSeed++;
    worker ??= new Worker(new URL("./worker.mjs", import.meta.url));
    const { ledger, isUsable } = await check(worker, seed);
    ledgers.push(ledger);
    for (const { kind, detail } of ledger.findings) console.log(`seed ${seed} ${kind}: ${detail}`);
    if (ledger.slowest > 5000)
      console.log(`seed ${seed} slow: one answer took ${Math.round(ledger.slowest)} ms`);
    if (ledgers.length % 500 === 0) console.log(`${ledgers.length} models`);
    if (isUsable) continue;
    await worker.terminate();
    worker = undefined;
  }
  await worker?.terminate();
}

await Promise.all(Array.from({ length: availableParallelism() }, work));

const figures = summarise(ledgers);
const percent = (share) => `${(100 * share).toFixed(2)}%`;
console.log(`
${figures.models} models, ${figures.asked} questions, ${figures.compared} comparisons, ${figures.simulated} against simulation
NaN, hung, crashed or silently wrong: ${figures.failures} (target 0)
Error estimate covers the difference: ${percent(figures.covered)} (target 99% or more)
Refused: ${percent(figures.refused)} of questions, in ${percent(figures.modelsRefused)} of models (target under 1%)
Answered with an error estimate above the promised accuracy: ${percent(figures.loose)}
Slowest answer of a model: median ${figures.medianMs.toFixed(0)} ms, 99th percentile ${figures.slowMs.toFixed(0)} ms, worst ${figures.slowestMs.toFixed(0)} ms`);
process.exitCode = figures.failures === 0 && figures.covered >= 0.99 && figures.modelsRefused < 0.01 ? 0 : 1;
