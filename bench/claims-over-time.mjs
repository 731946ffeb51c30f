// Exact measures of totals over time. A scale that differs in each run makes it miss every cache.
import { functions } from "tailwise";
import { report, time } from "./support/measure.mjs";

const { LOSSSTDEV, TAILVAR } = functions;
const paper = (size, theta) => `Total(Claims(3, ${size}, FGM(${theta})), 100)`;
const scaleOf = (run) => 1 + run / 64;

const GAO_AND_REN = [
  (scale) => paper(`Weibull(${1 / 3}, ${scale})`, 0.5),
  (scale) => paper(`Weibull(${1 / 6}, ${scale})`, 0.5),
  (scale) => paper(`Weibull(${1 / 9}, ${scale})`, 0.5),
  (scale) => paper(`Pareto1(1.1, ${scale})`, -0.5),
  (scale) => paper(`Pareto1(1.6, ${scale})`, 0.5),
  (scale) => paper(`Pareto1(2.1, ${scale})`, 0.5),
];

const OTHERS = [
  (scale) => `Total(Claims(2, Pareto(2.5, ${scale}), Frank(3)), 2)`,
  (scale) => `Total(Claims(3, Pareto1(2.1, ${scale}), AMH(0.75)), 100)`,
  (scale) => `Total(Claims(0.5, Weibull(0.5, ${scale}), interest=0.2), 10)`,
  (scale) => `Total(Claims(Intensity([0, 10], [0.5, 1.5]), Pareto(2.5, ${scale}), interest=0.05), 10)`,
  (scale) => `Total(Claims(MixedPoisson(Lognormal(1, 0.5)), Pareto(2.5, ${scale}), interest=0.05), 10)`,
];

for (const model of [...GAO_AND_REN, ...OTHERS]) {
  const { ms, cpuMs } = await time((run) => TAILVAR(model(scaleOf(run)), 0.995, "exact"), { warmUps: 3 });
  const atMost = GAO_AND_REN.includes(model) ? 50 : undefined;
  report(`TAILVAR ${model(1)}`, ms, "ms", { atMost, note: `${cpuMs.toFixed(0)} ms of CPU` });
}

for (const arrivals of ["3", "Renewal(Weibull(2, 0.4))", "MixedPoisson(Gamma(15, 0.2))"]) {
  const model = (scale) => `Total(Claims(${arrivals}, Pareto(2.5, ${scale}), GumbelBarnett(0.8), 0.05), 10)`;
  const { ms, cpuMs } = await time((run) => LOSSSTDEV(model(scaleOf(run))), { repeats: 3 });
  report(`LOSSSTDEV ${model(1)}`, ms, "ms", { note: `${cpuMs.toFixed(0)} ms of CPU` });
}
