import { FAMILIES, familyNamed } from "../../core/fitting/families/families.js";
import { fitLoss, rankFits } from "../../core/fitting/ranking.js";
import { tailIndexTable } from "../../core/fitting/tail-index.js";
import { chainLadder, type Projection } from "../../core/fitting/triangles/chain-ladder.js";
import { fitIbnr } from "../../core/fitting/triangles/log-linear.js";
import type { Value } from "../../core/language/term.js";
import { claimDataOf } from "../arguments/claim-data.js";
import { spilledText } from "../arguments/model-text.js";
import { readTerm } from "../arguments/models.js";
import type { Cell } from "../cell.js";
import { type Definition, defineFunction } from "../definition.js";
import { data, flag, number, optional, type Parameter, range } from "../parameters.js";
import { readTriangle } from "../triangle/read.js";

const claims = data(
  "data",
  "The claims: a row, a column or a block. A title, a header and blanks are passed over.",
);
const family: Parameter<string> = {
  name: "family",
  description: "The family to fit, such as Lognormal or GPD. If omitted, the one with the best AIC.",
  kind: "option",
  options: FAMILIES.map(({ name }) => name),
  read(argument) {
    if (typeof argument.single === "string") return familyNamed(argument.single.slice(0, 200)).name;
    throw argument.badCell(0, 0, ', and must be a name such as "Lognormal". The truncation comes third.');
  },
};
const truncation = number(
  "truncation",
  "A deductible or threshold. Smaller values are left out, and the model is that of a loss at or above it.",
);
const censored = range(
  "censored",
  "A range beside the data with TRUE or 1 for each claim that reached its policy limit, or one limit for all.",
);
const triangle = range(
  "triangle",
  "The run-off triangle: a row for each origin, oldest first. It may have labels, a title and totals.",
);
const incremental = flag(
  "incremental",
  "TRUE if each cell is one period's amount. If omitted, amounts to date.",
);
const discount: Parameter<Value> = {
  name: "discount",
  description:
    "Each year's discount factor: a number such as 0.97, or a model such as Lognormal(-0.03, 0.1).",
  kind: "model",
  read: readTerm,
};

const SIZES = "{120; 450; 800; 1300; 2300; 9100}";
const TRIANGLE = "{100, 160, 190, 200; 110, 180, 205, 0; 130, 200, 0, 0; 140, 0, 0, 0}";
const FIT_COLUMNS = [
  "Model",
  "Log-likelihood",
  "AIC",
  "KS",
  "Anderson-Darling",
  "Values used",
  "Left out",
  "Note",
];
const TAIL_COLUMNS = ["Threshold", "Count above", "Hill estimate", "Mean excess", "Standard error", "xi"];
const LADDER_COLUMNS = ["Origin", "Latest", "Ultimate", "Reserve", "Standard error"];

export const FITTING_FUNCTIONS: readonly Definition[] = [
  defineFunction({
    name: "FITLOSS",
    group: "Fitting",
    description: "The model that fits claim sizes or counts best, by maximum likelihood.",
    parameters: [claims, optional(family), optional(truncation), optional(censored)],
    example: { formula: `=FITLOSS(${SIZES}, "Exponential", 400)`, result: "Above(Exponential(2390), 400)" },
    run: (data, family, truncation, censored) => fitLoss(claimDataOf(data, truncation, censored), family),
  }),
  defineFunction({
    name: "FITTABLE",
    group: "Fitting",
    description: "A table of every family fitted to the claims, best AIC first, with measures of each fit.",
    parameters: [claims, optional(truncation), optional(censored)],
    example: {
      formula: `=FITTABLE(${SIZES})`,
      result: [FIT_COLUMNS, ["Exponential(2345)", -52.56, 107.12, 0.241, 0.525, 6, 0, ""]],
    },
    run(data, truncation, censored) {
      const { fits, used, leftOut } = rankFits(claimDataOf(data, truncation, censored));
      const rows = fits.map((fit) => [
        fit.model ?? fit.family,
        ...[fit.logLikelihood, fit.ranked ? fit.aic : "", fit.ks, fit.andersonDarling].map(
          (each) => each ?? "",
        ),
        used,
        leftOut,
        fit.note,
      ]);
      return [FIT_COLUMNS, ...rows];
    },
  }),
  defineFunction({
    name: "TAILINDEX",
    group: "Fitting",
    description:
      "A table of Hill's estimate of the tail index (a Pareto shape, or 1/xi) and the mean excess, at rising thresholds.",
    parameters: [claims],
    example: {
      formula: `=TAILINDEX(${SIZES})`,
      result: [TAIL_COLUMNS, [120, 5, 0.3881, 2670, 0.1736, 2.5766]],
    },
    run: ({ values }) => [
      TAIL_COLUMNS,
      ...tailIndexTable(values).map(({ threshold, count, index, meanExcess, standardError }) => [
        threshold,
        count,
        index,
        meanExcess,
        standardError,
        1 / index,
      ]),
    ],
  }),
  defineFunction({
    name: "FITIBNR",
    group: "Reserves",
    description:
      "The IBNR model of a triangle's discounted future payments, by least squares on the log increments. It leaves out parameter uncertainty.",
    parameters: [triangle, discount, optional(incremental)],
    example: { formula: `=LOSSMEAN(FITIBNR(${TRIANGLE}, 0.97))`, result: 178.618 },
    run: (triangle, discount, incremental) =>
      spilledText(fitIbnr(readTriangle(triangle, incremental), discount)),
  }),
  defineFunction({
    name: "CHAINLADDER",
    group: "Reserves",
    description: "A table of chain-ladder ultimates and undiscounted reserves, with Mack's standard errors.",
    parameters: [triangle, optional(incremental)],
    example: {
      formula: `=CHAINLADDER(${TRIANGLE})`,
      result: [LADDER_COLUMNS, [1, 200, 200, 0, 0], [2, 205, 215.79, 10.79, 7.6]],
    },
    run(triangle, incremental) {
      const read = readTriangle(triangle, incremental);
      const { origins, total } = chainLadder(read);
      return [
        LADDER_COLUMNS,
        ...origins.map((each, i) => rowOf(read.origins[i], each)),
        rowOf("Total", total),
      ];
    },
  }),
];

function rowOf(origin: string | number, { latest, ultimate, reserve, standardError }: Projection): Cell[] {
  const message = "Too few origins have developed to estimate a standard error. It takes two that are not 0.";
  return [origin, latest, ultimate, reserve, standardError ?? { code: "#N/A", message }];
}
