import { WorkerPool } from "../../runtime/worker-pool.js";
import type { TASKS } from "./tasks.js";

type Tasks = typeof TASKS;

export interface TaskRequest {
  readonly name: keyof Tasks;
  readonly args: unknown[];
}

/** Runs a task away from the main thread. */
export type Compute = <Name extends keyof Tasks>(
  name: Name,
  args: Parameters<Tasks[Name]>,
  signal?: AbortSignal,
) => Promise<Awaited<ReturnType<Tasks[Name]>>>;

export interface Workers {
  readonly size: number;
  readonly compute: Compute;
  /** Ends the workers and frees their memory. The next task starts them again. */
  close(): void;
}

/** The pane has workers of its own, so that no cell ever waits behind it. */
export function workersOf(size: number): Workers {
  const pool = new WorkerPool<TaskRequest, never>(
    () => new Worker(new URL("./worker.js", import.meta.url)),
    size,
  );
  return {
    size,
    compute: (name, args, signal) => pool.run({ name, args }, { signal }),
    close: () => pool.close(),
  };
}
