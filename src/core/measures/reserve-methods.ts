import type { Reserve } from "../models/reserve.js";
import type { Question } from "../question.js";
import type { Problem } from "./methods.js";

export function reserveMethods(_reserve: Reserve, _question: Question): Problem {
  return {};
}
