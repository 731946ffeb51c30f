import { runInThisContext } from "node:vm";

const MOST_MILLISECONDS = 20_000;
const MOST_BYTES = 512 * 2 ** 20;

/** Runs a task under a cap on time, which stops even an endless loop, and fails if it grows the process too far. */
export function capped(task) {
  const before = process.memoryUsage.rss();
  globalThis.cappedTask = task;
  try {
    return runInThisContext("cappedTask()", { timeout: MOST_MILLISECONDS });
  } finally {
    delete globalThis.cappedTask;
    checkGrowth(process.memoryUsage.rss() - before);
  }
}

function checkGrowth(bytes) {
  if (bytes > MOST_BYTES) throw new Error(`The task took ${bytes} bytes.`);
}
