import { drawLevel, drawsFrom, money } from "./draws.mjs";
import { Ledger } from "./ledger.mjs";
import { drawModel, drawModelOverTime } from "./models.mjs";
import { drawSeriesModel, seriesMoments } from "./series.mjs";

/** The relative error of a series of closed forms. */
const SERIES_ERROR = 2e-11;

/** Draws model number `seed`, and puts it through every check. One model in four has a closed form, and one in ten is a Total or a Reserve. */
export function checkModel(core, seed, { simulate = true } = {}) {
  const draws = drawsFrom(seed);
  const ledger = new Ledger(core);
  const unit = Number(draws.spread(1e-3, 1e12).toPrecision(1));
  const level = drawLevel(draws);
  if (seed % 4 === 0) {
    againstSeries(ledger, drawSeriesModel(core, draws, unit), level);
    return ledger;
  }
  for (;;) {
    const { text } =
      seed % 10 === 5 ? drawModelOverTime(draws) : drawModel(draws, (count) => core.readLoss(count).mean);
    // A threshold beyond the range of its model is bad input: draw again.
    if (!ledger.ask(text(unit), { measure: "valueAtRisk", level }) && ledger.findings.length === 0) continue;
    if (ledger.findings.length > 0) return ledger;
    ledger.asked--;
    againstLaws(ledger, text, unit, level, draws);
    if (simulate) againstSimulation(ledger, text(unit));
    return ledger;
  }
}

function askAll(ledger, text, level, amount) {
  const valueAtRisk = ledger.ask(text, { measure: "valueAtRisk", level });
  if (!valueAtRisk) return {};
  amount ??= Number(valueAtRisk.value.toPrecision(6));
  return {
    amount,
    valueAtRisk,
    tailVar: ledger.ask(text, { measure: "tailVar", level }),
    tailVariance: ledger.ask(text, { measure: "tailVariance", level }),
    tailProb: ledger.ask(text, { measure: "tailProb", amount }),
    stopLoss: ledger.ask(text, { measure: "stopLoss", retention: amount }),
  };
}

function againstSeries(ledger, { text, terms }, level) {
  const answers = askAll(ledger, text, level);
  if (!answers.valueAtRisk) return;
  const moment = seriesMoments(ledger.core, terms);
  const above = Number((1 - level).toFixed(12));
  const quantile = quantileNear(moment, above, answers.valueAtRisk);
  const compare = (measure, truth) => {
    if (!answers[measure]) return;
    const value = truth();
    ledger.compare("closed form", answers[measure], { value, error: SERIES_ERROR * Math.abs(value) });
  };
  compare("valueAtRisk", () => quantile);
  compare("tailVar", () => quantile + moment(1, quantile) / above);
  compare("tailProb", () => moment(0, answers.amount));
  compare("stopLoss", () => moment(1, answers.amount));
  if (terms.length > 2000 || !answers.tailVariance) return;
  const [first, second] = [1, 2].map((order) => moment(order, quantile) / moment(0, quantile));
  ledger.compare("closed form", answers.tailVariance, {
    value: second - first ** 2,
    error: 10 * SERIES_ERROR * second,
  });
}

/** By bisection, from a bracket that widens around the engine's answer until it holds the level. */
function quantileNear(moment, above, { value, error }) {
  const isShort = (x) => moment(0, x) > above * (1 + 1e-12);
  let reach = error || 1e-300;
  while (!isShort(value - reach) || isShort(value + reach)) reach *= 8;
  let [low, high] = [value - reach, value + reach];
  for (let step = 0; step < 60 && high - low > 2e-14 * Math.abs(value); step++) {
    const middle = (low + high) / 2;
    if (isShort(middle)) low = middle;
    else high = middle;
  }
  return value >= low && value <= high ? value : high;
}

function againstLaws(ledger, text, unit, level, draws) {
  const model = text(unit);
  const answers = askAll(ledger, model, level);
  if (!answers.valueAtRisk) return;
  // Not a power of two, so every grid falls differently.
  const factor = draws.pick([3, 0.7, 13, 0.11]);
  const rescaled = askAll(ledger, text(money(unit, factor)), level, money(answers.amount, factor));
  for (const [measure, power] of Object.entries({
    valueAtRisk: 1,
    tailVar: 1,
    tailVariance: 2,
    tailProb: 0,
    stopLoss: 1,
  })) {
    ledger.compare("scaling", answers[measure], combined([rescaled[measure], factor ** -power]));
  }
  ledger.order("VaR <= TVaR", answers.valueAtRisk, answers.tailVar);
  const lower = Number((1 - (1 - level) * draws.between(1.01, 1 / Math.max(0.2, 1 - level))).toFixed(12));
  if (lower > 0 && lower < level) {
    for (const measure of ["valueAtRisk", "tailVar"]) {
      ledger.order("rising in the level", ledger.ask(model, { measure, level: lower }), answers[measure]);
    }
  }
  const median = ledger.ask(model, { measure: "valueAtRisk", level: 0.55 });
  if (median && median.value < answers.amount)
    layersAddUp(ledger, model, Number(median.value.toPrecision(6)), answers);
}

function layersAddUp(ledger, model, bottom, { amount: top, stopLoss }) {
  const middle = money(bottom + (top - bottom) / 4, 1);
  if (!(bottom < middle && middle < top)) return;
  const layer = (from, to) =>
    ledger.ask(`Layer(${model}, ${from}, ${money(to - from, 1)})`, { measure: "mean" });
  const whole = layer(bottom, top);
  ledger.compare("layers add up", whole, combined([layer(bottom, middle), 1], [layer(middle, top), 1]));
  const unlimited = stopLoss && ledger.ask(model, { measure: "stopLoss", retention: bottom });
  ledger.compare("a layer and the rest", unlimited, combined([whole, 1], [stopLoss, 1]));
}

function combined(...terms) {
  if (terms.some(([result]) => !result)) return undefined;
  const total = (field) => terms.reduce((sum, [result, factor]) => sum + factor * result[field], 0);
  return { value: total("value"), error: total("error") };
}

const SAMPLE_CLAIMS = 2e6;

/** The share of a plain sample beyond the exact 90% point is binomial: five standard errors fail once in 2 million. */
function againstSimulation(ledger, text) {
  const { core } = ledger;
  const counts = [...text.matchAll(/Compound\((\w+\([^)]*\))/g)].map(
    ([, count]) => core.readLoss(count).mean,
  );
  if (text.includes("Total")) counts.push(300);
  const paths = Math.min(
    40_000,
    Math.floor(SAMPLE_CLAIMS / counts.reduce((product, mean) => product * (1 + mean), 1)),
  );
  if (paths < 400) return;
  const quantile = ledger.ask(text, { measure: "valueAtRisk", level: 0.9 });
  // Clear of any atom, which a simulated sum meets only to rounding.
  const amount = quantile && quantile.value + 1.2345e-7 * Math.abs(quantile.value);
  const exact = quantile && ledger.ask(text, { measure: "tailProb", amount });
  if (!exact) return;
  const share =
    core.sampleLoss(core.readLoss(text), paths, 1).filter((total) => total > amount).length / paths;
  ledger.simulated++;
  ledger.judge(
    "simulation",
    exact,
    { value: share, error: 5 * Math.sqrt(exact.value / paths) + 3 / paths },
    Math.abs(share - exact.value),
  );
}
