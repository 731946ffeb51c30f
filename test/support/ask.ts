import { readLoss } from "../../src/core/language/read.js";
import { measure } from "../../src/core/measures/loss.js";

/** The measures of a model's text, each as `{ value, error }`, by one method. */
export function ask(text, method = "exact") {
  const answer = (question) => measure(readLoss(text), question, method);
  return {
    valueAtRisk: (level) => answer({ measure: "valueAtRisk", level }),
    tailVar: (level) => answer({ measure: "tailVar", level }),
    tailVariance: (level) => answer({ measure: "tailVariance", level }),
    tailMoment: (level, order) => answer({ measure: "tailMoment", level, order }),
    tailProb: (amount) => answer({ measure: "tailProb", amount }),
    stopLoss: (retention) => answer({ measure: "stopLoss", retention }),
    mean: () => answer({ measure: "mean" }),
    stdev: () => answer({ measure: "stdev" }),
  };
}
