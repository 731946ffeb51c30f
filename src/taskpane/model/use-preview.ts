import { type Computed, useComputed, useServices, useStore } from "../services.js";
import type { Preview } from "../worker/preview.js";

/** It is also what checks the values of the current model's parameters. */
export function usePreview(): Computed<Preview> {
  const { model, compute } = useServices();
  const { text } = useStore(model);
  return useComputed(text === undefined ? undefined : (signal) => compute("preview", [text], signal), [text]);
}
