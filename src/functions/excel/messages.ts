import type { Addresses } from "../call.js";
import type { Cell } from "../cell.js";

export interface CallRequest {
  /** `[name, ...args]` as JSON. It is the cache key too, and text crosses to a worker faster than nested arrays. */
  readonly call: string;
  readonly addresses: Addresses;
}

/** A call that fails as a whole answers with one `CellError`, so that the cache keeps failures too. */
export type CallAnswer = Cell | Cell[][];
