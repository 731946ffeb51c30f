/** What can be asked of a loss. Every engine answers these, or throws `NotApplicable`. */
export type Question =
  | { readonly measure: "valueAtRisk"; readonly level: number }
  | { readonly measure: "tailVar"; readonly level: number }
  | { readonly measure: "tailVariance"; readonly level: number }
  | { readonly measure: "tailMoment"; readonly level: number; readonly order: number }
  | { readonly measure: "tailProb"; readonly amount: number }
  | { readonly measure: "stopLoss"; readonly retention: number }
  | { readonly measure: "mean" }
  | { readonly measure: "stdev" };

export const MOST_ORDER = 12;

/** The order of the moment that must be finite for the question to have an answer. */
export function orderNeeded(question: Question): number {
  switch (question.measure) {
    case "valueAtRisk":
    case "tailProb":
      return 0;
    case "tailVar":
    case "stopLoss":
    case "mean":
      return 1;
    case "tailVariance":
    case "stdev":
      return 2;
    case "tailMoment":
      return question.order;
  }
}
