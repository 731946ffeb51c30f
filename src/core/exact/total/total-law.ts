import { NotApplicable } from "../../errors.js";
import type { Law } from "../../laws/law.js";
import type { Total } from "../../models/total.js";
import type { Solver } from "../solver.js";

export function totalLaw(_total: Total, _solver: Solver): Law {
  throw new NotApplicable("There is no exact method for this Total.");
}
