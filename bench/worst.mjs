import { functions } from "tailwise";
import { report, time } from "./support/measure.mjs";

const count = (i) => `Poisson(${1e6 + i})`;
for (const name of ["WORSTES", "WORSTCASE"]) {
  const { ms } = await time((i) => functions[name](count(i), "Pareto(2.5, 1000)", 0.995), { repeats: 3 });
  report(`${name} with a mean count of 1e6`, ms, "ms");
}

/** Each density rises somewhere in its tail, so that no formula applies and the risks must be rearranged. */
const layered = (k, i) => `Layer(Pareto(${1.5 + k / 100}, ${1 + i / 1000}), 0, ${100 + 3 * k})`;
const falling = (k, i) => (k % 2 ? `Pareto(${1.5 + k / 50}, ${1 + i / 1000})` : `Lognormal(${k / 100}, 1.5)`);
for (const [label, risk] of [
  ["by rearrangement", layered],
  ["by the sharp formula", falling],
]) {
  const risks = (i) => Array.from({ length: 100 }, (_, k) => [risk(k, i)]);
  const { ms } = await time((i) => functions["WORSTVAR.SUM"](risks(i), 0.99), { repeats: 3 });
  report(`WORSTVAR.SUM of 100 different risks, ${label}`, ms, "ms", { atMost: 2000 });
}
