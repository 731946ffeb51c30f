import type { Definition } from "../definition.js";

export const RUIN_FUNCTIONS: readonly Definition[] = [];
