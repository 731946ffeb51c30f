import type { Definition } from "../definition.js";

export const FITTING_FUNCTIONS: readonly Definition[] = [];
