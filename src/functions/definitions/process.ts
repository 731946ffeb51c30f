import type { Definition } from "../definition.js";

export const PROCESS_FUNCTIONS: readonly Definition[] = [];
