import { hurdleProblem, provisionProblem } from "../../core/measures/provision.js";
import { type Definition, defineMeasure } from "../definition.js";
import { loss, number, series } from "../parameters.js";

const group = "Reserves";
const example = '"Reserve(Lognormal(0, 3), Lognormal(-0.07, 0.2), 5)"';
const reserve = loss("reserve", "A Reserve or IBNR model. IBNR leaves out parameter uncertainty.");

export const RESERVE_FUNCTIONS: readonly Definition[] = [
  defineMeasure({
    name: "PROVISION",
    group,
    description:
      "The smallest provision today that, with its investment return, meets a reserve's payments within limits on the probability of ruin.",
    parameters: [
      reserve,
      series(
        "limits",
        "One probability of ruin by the end, such as 0.5%. Or a range with one for each year, for first ruin in that year.",
      ),
    ],
    methods: ["exact", "simulation", "asymptotic", "comonotonic-upper", "comonotonic-lower", "lognormal"],
    example: { formula: `=PROVISION(${example}, {0.005, 0.004, 0.003, 0.002, 0.001})`, result: 8641.7 },
    problem: provisionProblem,
  }),
  defineMeasure({
    name: "HURDLEPROB",
    group,
    description: "A column with the probability that a provision first runs out in each year of a reserve.",
    parameters: [reserve, number("provision", "The amount set aside today.")],
    methods: ["exact", "simulation", "asymptotic"],
    example: {
      formula: `=HURDLEPROB(${example}, 8641.7)`,
      result: [[0.00119061], [0.00113999], [0.0010914], [0.00104476], [0.001]],
    },
    problem: hurdleProblem,
  }),
];
