import { Binomial } from "../../laws/counts/binomial.js";
import { NegativeBinomial } from "../../laws/counts/negative-binomial.js";
import { Poisson } from "../../laws/counts/poisson.js";
import { entriesOf, type Entry, number } from "./entry.js";

const entry = entriesOf("Claim count");
const mean = number("mean", 20, "The expected number of claims.");

export const COUNTS: readonly Entry[] = [
  entry("Poisson", "Poisson claim count: its variance equals its mean.", [mean], (rate) => Poisson.of(rate), {
    r: "ppois(x, mean)",
    excel: "POISSON.DIST(x, mean, TRUE)",
  }),
  entry(
    "NegBin",
    "Negative binomial claim count, from its mean and variance.",
    [mean, number("variance", 100, "The variance of the count, above the mean.")],
    (...args) => NegativeBinomial.fromMoments(...args),
    {
      r: "pnbinom(x, size = mean^2/(variance - mean), mu = mean)",
      excel:
        "NEGBINOM.DIST(x, mean^2/(variance - mean), mean/variance, TRUE), which needs a whole second argument",
    },
  ),
  entry(
    "Binomial",
    "Binomial claim count: each of several risks has one claim or none.",
    [
      number("trials", 100, "The number of risks, a whole number."),
      number("probability", 0.2, "The chance of a claim on each, from 0 to 1."),
    ],
    (...args) => Binomial.of(...args),
    { r: "pbinom(x, trials, probability)", excel: "BINOM.DIST(x, trials, probability, TRUE)" },
  ),
  entry(
    "Geometric",
    "Geometric claim count on 0, 1, 2, ..., from its mean.",
    [mean],
    (odds) => NegativeBinomial.geometric(odds),
    { r: "pgeom(x, prob = 1/(1 + mean))", excel: "NEGBINOM.DIST(x, 1, 1/(1 + mean), TRUE)" },
  ),
];
