import { ibnr, reserve } from "../../models/reserve.js";
import { entriesOf, type Entry, number, optional, parameter } from "./entry.js";

const entry = entriesOf("Reserve");
const discount = parameter(
  "loss",
  "discount",
  "Lognormal(-0.04, 0.1)",
  "The law of each year's discount factor, or a fixed factor such as 0.97.",
);

export const RESERVES: readonly Entry[] = [
  entry(
    "Reserve",
    "The present value of payments at the end of each year, under random discount factors.",
    [
      parameter(
        "losses",
        "payments",
        "Pareto(2.5, 1000)",
        "One model for each year, or one model for all the years.",
      ),
      discount,
      optional(number("years", 5, "The number of years, where one model serves for all.")),
    ],
    reserve,
  ),
  entry(
    "IBNR",
    "The discounted future cells of a log-linear run-off triangle. It leaves out parameter uncertainty.",
    [
      parameter(
        "numbers",
        "origins",
        "[1.1, 1.6, 1.9, 2.1, 2.2]",
        "The effect of each origin year on ln(payment), oldest first.",
      ),
      parameter(
        "numbers",
        "developments",
        "[0, -0.42, -0.38, -0.87, -0.96]",
        "The effect of each development year on ln(payment).",
      ),
      number("sigma", 0.5, "The standard deviation of ln(payment), above 0."),
      discount,
    ],
    ibnr,
  ),
];
