import type { Loss } from "../models/loss.js";
import type { Question } from "../question.js";
import type { Problem } from "./methods.js";

export function simulationMethods(_loss: Loss, _question: Question): Problem {
  return {};
}
