import { NotApplicable } from "../../errors.js";
import type { Law } from "../../laws/law.js";
import type { Reserve } from "../../models/reserve.js";
import type { Solver } from "../solver.js";

export function reserveLaw(_reserve: Reserve, _solver: Solver): Law {
  throw new NotApplicable("There is no exact method for this Reserve.");
}
