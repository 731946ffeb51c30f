import { WorkerPool } from "../../runtime/worker-pool.js";
import { cachedCaller, type Caller } from "./cached-caller.js";
import type { CallAnswer, CallRequest } from "./messages.js";

/** Two, so that one long call never holds up the sheet; and no more than six, as each keeps its own solved models. */
const SIZE = Math.min(6, Math.max(2, navigator.hardwareConcurrency || 2));

export const functionPool = new WorkerPool<CallRequest, CallAnswer>(
  () => new Worker(/* webpackChunkName: "function-worker" */ new URL("./worker.js", import.meta.url)),
  SIZE,
);

/** Runs a cell function in the workers and the cache that cells and the pane share. */
export const callInPool: Caller = cachedCaller(functionPool);
