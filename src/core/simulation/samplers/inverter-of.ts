import { NoAnswer, NotApplicable } from "../../errors.js";
import { solverFor } from "../../exact/solvers.js";
import type { Law } from "../../laws/law.js";
import type { Loss } from "../../models/loss.js";
import { AtomTable } from "./atom-table.js";
import { InversionTable } from "./inversion-table.js";
import type { Inverter } from "./sampler.js";

/** Fine enough that the law's error is far below that of any simulation. */
const RESOLUTION = 2;

const inverters = new WeakMap<Loss, Inverter>();

export function inverterOf(loss: Loss): Inverter {
  let inverter = inverters.get(loss);
  if (!inverter) {
    const law = solvedLaw(loss);
    inverters.set(loss, (inverter = law.isDiscrete ? new AtomTable(law.atoms) : new InversionTable(law)));
  }
  return inverter;
}

/** A loss without closed forms has quantiles only by the exact engine. */
export function solvedLaw(loss: Loss): Law {
  try {
    return loss.kind === "law" ? loss : solverFor(loss, RESOLUTION).law(loss);
  } catch (error) {
    if (!(error instanceof NotApplicable)) throw error;
    throw new NoAnswer(
      `This simulation needs the quantiles of a part that has no exact law. ${error.message}`,
    );
  }
}
