import { checkFinite, checkLevel, checkWhole } from "../checks.js";
import { NoAnswer, shown } from "../errors.js";
import { exactAnswer } from "../exact/answer.js";
import type { Loss } from "../models/loss.js";
import { MOST_ORDER, orderNeeded, type Question } from "../question.js";
import { simulateLoss } from "../simulation/loss.js";
import { heavyTailMethods } from "./heavy-tail-methods.js";
import { type MethodChoice, type Problem, type Result, solve } from "./methods.js";
import { reserveMethods } from "./reserve-methods.js";

export function measure(loss: Loss, question: Question, method: MethodChoice = "auto"): Result {
  return solve(lossProblem(loss, question), method);
}

/** Throws at once where the question is bad, or has no finite answer by any method. */
export function lossProblem(loss: Loss, question: Question): Problem {
  checkQuestion(loss, question);
  return {
    exact: () => exactAnswer(loss, question),
    simulation: () => simulateLoss(loss, question),
    ...(loss.kind === "reserve" ? reserveMethods(loss, question) : heavyTailMethods(loss, question)),
  };
}

export function checkQuestion(loss: Loss, question: Question): void {
  if ("level" in question) checkLevel("level", question.level);
  if ("order" in question) checkWhole("order", question.order, 1, MOST_ORDER);
  if ("amount" in question) checkFinite("amount", question.amount);
  if ("retention" in question) checkFinite("retention", question.retention);
  const order = orderNeeded(question);
  const bothTails = question.measure === "mean" || question.measure === "stdev";
  const index = Math.min(loss.tail.index, bothTails ? loss.leftTail.index : Infinity);
  if (order < index) return;
  const moment = ["", "mean", "variance"][order] ?? `moment of order ${order}`;
  throw new NoAnswer(
    `The ${moment} is infinite: the model's tail index is ${shown(index)}, and it must be above ${order}. ` +
      "Cap the claims with Layer, or use VALUEATRISK.",
  );
}
