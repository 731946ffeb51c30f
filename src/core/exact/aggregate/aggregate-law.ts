import { NotApplicable } from "../../errors.js";
import type { Law } from "../../laws/law.js";
import type { Compound, Sum } from "../../models/loss.js";
import type { Solver } from "../solver.js";

export function aggregateLaw(_loss: Sum | Compound, _solver: Solver): Law {
  throw new NotApplicable("There is no exact method for this model.");
}
