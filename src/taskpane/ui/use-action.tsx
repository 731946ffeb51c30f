import { type ReactNode, useState } from "react";
import { messageOf } from "../format.js";
import { type Message, Notice } from "./notice.js";

/** A string reports success. */
export type Outcome = Message | string | void;

export interface Action {
  readonly busy: boolean;
  /** What came of the last piece of work, to show beside its button. */
  readonly notice: ReactNode;
  start(work: () => Outcome | Promise<Outcome>): Promise<void>;
}

/** Runs one piece of work at a time. Its notice goes away when `subject` changes. */
export function useAction(subject?: unknown): Action {
  const [busy, setBusy] = useState(false);
  const [last, setLast] = useState<{ message: Message; subject: unknown }>();
  const report = (message: Message): void => setLast({ message, subject });
  return {
    busy,
    notice: last && last.subject === subject && <Notice {...last.message} />,
    async start(work) {
      if (busy) return;
      setBusy(true);
      setLast(undefined);
      try {
        const outcome = await work();
        if (outcome) report(typeof outcome === "string" ? { intent: "success", text: outcome } : outcome);
      } catch (error) {
        report({ intent: "error", text: messageOf(error) });
      } finally {
        setBusy(false);
      }
    },
  };
}
