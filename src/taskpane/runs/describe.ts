import { counted, formatDuration, formatNumber, formatPercent, formatWithin } from "../format.js";
import type { Run, RunEstimate, RunQuestion } from "./run.js";

export function labelOf({ measure, at = 0 }: RunEstimate): string {
  return {
    mean: "Mean",
    stdev: "Standard deviation",
    valueAtRisk: `VaR ${formatPercent(at)}`,
    tailVar: `TVaR ${formatPercent(at)}`,
    tailProb: `P(X > ${formatNumber(at)})`,
    ruin: "Probability of ruin",
    firstRuin: `Ruin in year ${at}`,
  }[measure];
}

/** An event that no path met is not shown as impossible. */
export function estimateOf({ measure, simulated }: RunEstimate): string {
  if (!simulated) return "";
  const isUnseen = simulated.value === 0 && ["tailProb", "ruin", "firstRuin"].includes(measure);
  return isUnseen ? "none seen" : formatWithin(simulated.value, simulated.error);
}

/** The inputs of a run besides its model, each with its name. */
export function inputsOf(question: RunQuestion): [string, number | string][] {
  if (question.kind === "loss") return [];
  if (question.kind === "hurdle") return [["Provision", question.provision]];
  return [
    ["Premium", question.premium],
    ["Surplus", question.surplus],
    ["Horizon", question.horizon ?? "for ever"],
  ];
}

export function endingOf({ ending, spec }: Run): string {
  if (ending === "stopped") return "Stopped early";
  if (ending === "failed") return "Ended by a fault";
  if (ending === undefined) return "Under way";
  if (spec.precision === undefined) return "Finished";
  const target = `a standard error of ${formatPercent(spec.precision)}`;
  return ending === "precision" ? `Reached ${target}` : `Ran out of paths before ${target}`;
}

export function summaryOf(run: Run): string {
  const { results, seconds, spec } = run;
  return `${endingOf(run)}: ${counted(results.paths, "path")} in ${formatDuration(seconds)}, seed ${spec.seed}.`;
}
