export * from "./core/index.js";
export type { Cell, CellError, Output } from "./functions/cell.js";
export { functions } from "./functions/registry.js";
