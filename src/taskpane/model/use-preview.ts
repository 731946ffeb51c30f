import { type Computed, useComputed, useServices, useStore } from "../services.js";
import type { Preview, Suggested } from "../worker/preview.js";

/** It is also what checks the values of the current model's parameters. `suggested` is never an earlier model's. */
export function usePreview(): Computed<Preview> & { readonly suggested?: Suggested } {
  const { model, compute } = useServices();
  const { text } = useStore(model);
  const preview = useComputed(
    text === undefined ? undefined : (signal) => compute("preview", [text], signal),
    [text],
  );
  return { ...preview, suggested: preview.pending ? undefined : preview.value?.suggested };
}
