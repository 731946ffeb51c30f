import { meanExcessPlot, qqPlot, tailPlot } from "../../core/fitting/plots.js";
import { rankFits } from "../../core/fitting/ranking.js";
import type { ClaimData } from "../../core/fitting/sample.js";
import { fitSpliced, type SplicedFit, thresholdRange } from "../../core/fitting/splice.js";
import type { Mark, Plot } from "../charts/plot.js";
import { attempt } from "../format.js";

export type Ranking = ReturnType<typeof rankFits> & {
  /** The range of thresholds for a spliced tail, or why there can be none. */
  readonly thresholds: { value?: ReturnType<typeof thresholdRange>; problem?: string };
};

export function rankFamilies(data: ClaimData): Ranking {
  return { ...rankFits(data), thresholds: attempt(() => thresholdRange(data)) };
}

export interface FitChoice {
  readonly family: string;
  /** The family's own fit to all the claims. */
  readonly model: string;
  /** Where a GPD tail takes over, if one does. */
  readonly threshold?: number;
}

export interface Fitted {
  readonly model: string;
  readonly splice?: SplicedFit & { readonly threshold: number };
  readonly plots: { readonly Tail: Plot; readonly QQ: Plot; readonly "Mean excess": Plot };
}

export function inspectFit(data: ClaimData, { family, model, threshold }: FitChoice): Fitted {
  const splice = threshold === undefined ? undefined : { ...fitSpliced(data, threshold, family), threshold };
  const marks: Mark[] = splice ? [{ label: "Threshold", axis: "x", at: splice.threshold, tone: "grey" }] : [];
  const chosen = splice?.model ?? model;
  const tail = tailPlot(data, splice ? [model, splice.model] : [model]);
  // A light-tailed fit would otherwise stretch the axis over hundreds of powers of ten.
  const floor = tail.observed.at(-1)! / 30;
  const qq = qqPlot(data, chosen);
  const log = qq.fitted[0] > 0 && qq.observed[0] > 0;
  const excess = meanExcessPlot(data);
  const plots: Fitted["plots"] = {
    Tail: {
      title: "Tail, on log axes",
      x: { label: "Amount", log: true },
      y: { label: "Share at or above", log: true },
      xs: tail.amounts,
      series: [
        { label: "Claims", values: tail.observed, tone: "blue", shape: "points" },
        ...tail.fitted.map((values, i) => ({
          label: i === 0 ? family : "With GPD tail",
          values: values.map((value) => (value < floor ? null : value)),
          tone: i === 0 ? ("orange" as const) : ("green" as const),
        })),
      ],
      marks,
    },
    QQ: {
      title: "QQ plot",
      x: { label: "Quantile of the fit", log },
      y: { label: "Claim", log },
      xs: qq.fitted,
      series: [
        { label: "Claims", values: qq.observed, tone: "blue", shape: "points" },
        { label: "Perfect fit", values: qq.fitted, tone: "orange" },
      ],
    },
    "Mean excess": {
      title: "Mean excess: straight above a good threshold",
      x: { label: "Threshold" },
      y: { label: "Mean excess", fromZero: true },
      xs: excess.thresholds,
      series: [{ label: "Claims", values: excess.meanExcess, tone: "blue", shape: "points" }],
      marks,
    },
  };
  return { model: chosen, splice, plots };
}
