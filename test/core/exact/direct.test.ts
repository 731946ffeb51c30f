import { expect, it } from "vitest";
import { drawCount, drawsFrom } from "../../../bench/sweep/draws.mjs";
import { generalAnswer } from "../../../src/core/exact/answer.js";
import { directAnswer } from "../../../src/core/exact/direct/direct-answer.js";
import { readLoss } from "../../../src/core/language/read.js";

function drawCase(seed) {
  const draws = drawsFrom(seed);
  const [unit, index, power] = [draws.spread(1e-3, 1e12), draws.spread(0.5, 6), draws.spread(0.5, 20)];
  const size = draws.pick([
    `Lognormal(${Math.log(unit)}, ${draws.spread(0.3, 4)})`,
    `Weibull(${draws.spread(0.1, 1)}, ${unit})`,
    `Pareto(${index}, ${unit})`,
    `Pareto1(${index}, ${unit})`,
    `Burr(${index / power}, ${power}, ${unit})`,
    `LogGamma(${power}, ${index})`,
    `InverseGamma(${index}, ${unit})`,
    `GPD(${1 / index}, ${unit}, ${unit * draws.spread(0.01, 10)})`,
  ]);
  const text = `Compound(${drawCount(draws, 1e5)}, ${size})`;
  const measure = readLoss(text).tail.index > 1 && draws.chance(0.5) ? "tailVar" : "valueAtRisk";
  return { text, question: { measure, level: Number((1 - draws.spread(1e-6, 0.1)).toFixed(10)) } };
}

it("agrees with the general engine, within their errors, wherever it answers", () => {
  let answered = 0;
  for (let seed = 0; seed < 1500; seed++) {
    const { text, question } = drawCase(seed);
    const direct = directAnswer(readLoss(text), question);
    if (!direct) continue;
    const general = generalAnswer(readLoss(text), question);
    expect(Math.abs(direct.value - general.value), text).toBeLessThanOrEqual(direct.error + general.error);
    answered++;
  }
  expect(answered).toBeGreaterThan(300);
});

it.each([
  "Compound(Geometric(20), GPD(0.9, 1e-3, 1))",
  "Compound(Poisson(30), Lognormal(0, 0.02))",
  "Compound(Poisson(1e5), Lognormal(0, 1))",
  "Compound(Poisson(30), Layer(Pareto(1.5, 1), 0, 100))",
  "Compound(Poisson(30), Gamma(0.5, 1))",
])("leaves %s to the general engine", (text) => {
  expect(directAnswer(readLoss(text), { measure: "valueAtRisk", level: 0.995 })).toBeUndefined();
});
