import type { ModelKind } from "./kind.js";
import type { InputName } from "./inputs.js";

/** A cell function that takes a model and then these inputs. */
export interface Measure {
  readonly name: string;
  readonly label: string;
  readonly inputs: readonly InputName[];
  /** Whether it gives several numbers, which no tornado or audit can show. */
  readonly isTable?: boolean;
}

const OF_LOSS: readonly Measure[] = [
  { name: "TAILVAR", label: "Tail value at risk", inputs: ["level"] },
  { name: "VALUEATRISK", label: "Value at risk", inputs: ["level"] },
  { name: "TAILPROB", label: "Chance of exceeding an amount", inputs: ["amount"] },
  { name: "STOPLOSS", label: "Stop-loss premium", inputs: ["retention"] },
  { name: "TAILVARIANCE", label: "Tail variance", inputs: ["level"] },
  { name: "TAILMOMENT", label: "Tail moment", inputs: ["level", "order"] },
  { name: "LOSSMEAN", label: "Mean", inputs: [] },
  { name: "LOSSSTDEV", label: "Standard deviation", inputs: [] },
  { name: "LOSSTABLE", label: "Table by return period", inputs: [], isTable: true },
];

export const MEASURES: Record<ModelKind, readonly Measure[]> = {
  loss: OF_LOSS,
  reserve: [
    ...OF_LOSS,
    { name: "PROVISION", label: "Provision needed", inputs: ["probability"] },
    { name: "HURDLEPROB", label: "First ruin in each year", inputs: ["provision"], isTable: true },
  ],
  claims: [
    { name: "RUINPROB", label: "Probability of ruin", inputs: ["premium", "surplus", "horizon"] },
    { name: "RUINCAPITAL", label: "Surplus needed", inputs: ["premium", "probability", "horizon"] },
  ],
};
