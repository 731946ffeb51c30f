import { lawOf } from "./claims.js";
import {
  exponentialByHorizon,
  exponentialClaims,
  integral,
  mixedExponentialClaims,
  ruin,
  wholeClaimsByHorizon,
  wholeStepsForEver,
} from "./ruin.js";

/** Makes random ruin problems of each kind, in random units of money and time, with their true values. */
export function randomRuinCases(uniform) {
  const rounded = (x) => Number(x.toPrecision(3));
  const between = (low, high) => rounded(low * (high / low) ** uniform());
  const oneOf = (items) => items[Math.floor(uniform() * items.length)];
  const surplusUpTo = (high) =>
    oneOf([0, Math.round(between(1, high)), between(0.01, high), between(1, high)]);
  const sizeOfMeanOne = () => {
    const law = oneOf([
      () => `Pareto(${between(1.2, 5)}, 1)`,
      () => `Pareto1(${between(1.5, 4)}, 1)`,
      () => `Lognormal(0, ${between(0.2, 2)})`,
      () => `Weibull(${between(0.4, 3)}, 1)`,
      () => `Layer(Pareto(${between(0.8, 3)}, 1), ${oneOf([0, 1])}, ${oneOf([2, 5, 17.3])})`,
      () => `Uniform(${between(0.1, 1)}, 2)`,
      () => `Empirical([${Array.from({ length: oneOf([3, 20, 300]) }, () => Math.E * between(0.1, 4))}])`,
    ])();
    return `Scaled(${law}, ${1 / lawOf(law).mean})`;
  };
  const inUnits = ({ wait = "", size, premium, surplus, horizon = undefined, truth, slack = 0 }) => {
    const [money, time] = [10 ** oneOf([-3, 0, 0, 3, 9]), 10 ** oneOf([-2, 0, 0, 2])];
    const arrivals = wait ? `Renewal(Scaled(${wait}, ${time}))` : 1 / time;
    const model = `Claims(${arrivals}, Scaled(${size}, ${money}))`;
    return {
      args: [model, (premium * money) / time, surplus * money, horizon && horizon * time],
      truth,
      slack,
    };
  };
  const fromLadder = (size, premium, surplus) => {
    const { value, error } = ruin(`Claims(1, ${size})`, premium, surplus);
    return { size, premium, surplus, truth: value, slack: error };
  };

  return {
    "for ever, mixed exponential claims": () => {
      const [means, share] = [[between(0.01, 0.9), between(1.1, 50)], between(0.001, 0.5)];
      const weights = [1 - share, share];
      const premium = (means[0] * weights[0] + means[1] * share) * (1 + between(1e-4, 5));
      const surplus = surplusUpTo(100 * means[1]);
      const size = `Mixture([${means.map((mean) => `Exponential(${mean})`)}], [${weights}])`;
      return inUnits({
        size,
        premium,
        surplus,
        truth: mixedExponentialClaims(means, weights, premium, surplus),
      });
    },
    "renewal waits, exponential claims": () => {
      const [shape, low, sigma] = [between(0.4, 50), between(0.01, 0.9), between(0.2, 1.2)];
      const normal = (z) => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
      const [wait, transform] = oneOf([
        [`Gamma(${shape}, ${1 / shape})`, (s) => (1 + s / shape) ** -shape],
        ["Constant(1)", (s) => Math.exp(-s)],
        [
          `Uniform(${low}, ${2 - low})`,
          (s) => integral((w) => Math.exp(-s * w), low, 2 - low, 2) / (2 - 2 * low),
        ],
        [`Discrete([${low}, ${2 - low}], [0.5, 0.5])`, (s) => Math.exp(-s) * Math.cosh(s * (1 - low))],
        [
          `Lognormal(${-(sigma ** 2) / 2}, ${sigma})`,
          (s) => integral((z) => normal(z) * Math.exp(-s * Math.exp(sigma * z - sigma ** 2 / 2)), -9, 9, 20),
        ],
      ]);
      const [premium, surplus] = [1 + between(0.005, 3), surplusUpTo(50)];
      const truth = exponentialClaims((s) => transform(premium * s), surplus);
      return inUnits({ wait, size: "Exponential(1)", premium, surplus, truth });
    },
    "exponential waits as a renewal process, any claims": () =>
      inUnits({ wait: "Gamma(1, 1)", ...fromLadder(sizeOfMeanOne(), 1 + between(0.01, 1), surplusUpTo(40)) }),
    "waits and claims on a lattice": () => {
      const [large, share, earned] = [oneOf([5, 6, 9]), between(0.02, 0.12), oneOf([2, 3])];
      const steps = [1, 2].flatMap((wait) => [
        [1 - earned * wait, (1 - share) / 2],
        [large - earned * wait, share / 2],
      ]);
      const [size, surplus] = [`Discrete([1, ${large}], [${1 - share}, ${share}])`, surplusUpTo(12)];
      const truth = wholeStepsForEver(steps, surplus, 150);
      return inUnits({ wait: "Empirical([1, 2])", size, premium: earned, surplus, truth, slack: 1e-14 });
    },
    "by a horizon, exponential claims": () => {
      const [premium, surplus, horizon] = [
        oneOf([between(0.7, 0.95), between(1.05, 5)]),
        surplusUpTo(15),
        between(0.01, 1000),
      ];
      const truth = exponentialByHorizon(premium, surplus, horizon);
      return inUnits({ size: "Exponential(1)", premium, surplus, horizon, truth, slack: 1e-12 });
    },
    "by a horizon, whole claims": () => {
      const weights = Array.from({ length: oneOf([2, 4, 12, 40]) }, () => uniform() ** 3);
      const masses = weights.map((weight) => weight / weights.reduce((a, b) => a + b));
      const mean = masses.reduce((sum, mass, k) => sum + k * mass, 0);
      const premium = oneOf([Math.ceil(mean), rounded(mean * between(0.7, 2))]);
      const [surplus, horizon] = [surplusUpTo(3 * masses.length), oneOf([1, 5, between(0.1, 10)])];
      const truth = wholeClaimsByHorizon(1, masses, premium, surplus, horizon);
      const whole = `Discrete([${[...masses.keys()]}], [${masses}])`;
      // A trace of another law takes the claims off the lattice, and so to the general method.
      const size = oneOf([whole, `Mixture([${whole}, Exponential(1)], [1, 1e-15])`]);
      return inUnits({ size, premium, surplus, horizon, truth, slack: 1e-13 });
    },
    "by a horizon as good as for ever, any claims": () => {
      const known = fromLadder(`Layer(${sizeOfMeanOne()}, 0, 50)`, 1 + between(0.1, 1), surplusUpTo(40));
      return inUnits({ ...known, horizon: 1e6 });
    },
  };
}
