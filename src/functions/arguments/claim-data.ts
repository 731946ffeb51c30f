import type { ClaimData } from "../../core/fitting/sample.js";
import type { Argument } from "./argument.js";
import { flagIn } from "./choices.js";
import { readNumber } from "./numbers.js";
import { flagsBeside } from "./paired.js";
import type { Data } from "./range.js";

/** `censored` is a range of marks beside the data, or one number: the policy limit. */
export function claimDataOf(data: Data, truncation?: number, censored?: Argument): ClaimData {
  const claims = { values: data.values, truncation: truncation || undefined };
  if (!censored) return claims;
  if (!censored.isSingle) return { ...claims, censored: flagsBeside(data, censored) };
  const flag = flagIn(censored.single);
  if (flag === false) return claims;
  if (flag && typeof censored.single !== "number") {
    throw censored.badCell(0, 0, ". Give a range with a mark beside each claim, or the policy limit.");
  }
  return { ...claims, limit: readNumber(censored) };
}
