import { failureOf, type Reply } from "../../runtime/protocol.js";
import type { TaskRequest } from "./compute.js";
import { TASKS } from "./tasks.js";

/** The runtime's protocol, for tasks that may be asynchronous, as formulas are. */
self.onmessage = async ({ data }: MessageEvent<readonly TaskRequest[]>): Promise<void> => {
  const reply = (answer: Reply<unknown>): void => self.postMessage(answer);
  for (const { name, args } of data) {
    try {
      reply({ value: await (TASKS[name] as (...args: unknown[]) => unknown)(...args) });
    } catch (error) {
      reply({ failure: failureOf(error) });
    }
  }
};
