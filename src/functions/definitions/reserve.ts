import type { Definition } from "../definition.js";

export const RESERVE_FUNCTIONS: readonly Definition[] = [];
