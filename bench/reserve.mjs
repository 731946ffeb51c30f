import { functions } from "tailwise";
import { report, time } from "./support/measure.mjs";

/** Each call has its own discount law, so that nothing is cached. */
const discount = (i) => `Lognormal(${-0.07 - i * 1e-12}, 0.2)`;
const tailVar = (modelOf, options) => time((i) => functions.TAILVAR(modelOf(i), 0.995, "exact"), options);

/** Made-up increments in millions, with noise of about 0.3 on the log scale. */
function triangle(size) {
  const cell = (origin, development) =>
    1e6 *
    Math.exp(
      0.03 * origin -
        (3 * development) / size +
        0.42 * Math.sin(7 * origin * origin + 13 * development * development),
    );
  return Array.from({ length: size }, (_, origin) =>
    Array.from({ length: size }, (_, development) =>
      origin + development < size ? cell(origin, development) : null,
    ),
  );
}

const paper = await tailVar(
  (i) => `IBNR([1.1, 1.6, 1.9, 2.1, 2.2], [0, -0.42, -0.38, -0.87, -0.96], 3, ${discount(i)})`,
);
report("Exact TAILVAR of the paper's IBNR model", paper.ms, "ms", { atMost: 300 });

const fitted = (size) =>
  tailVar((i) => functions.FITIBNR(triangle(size), discount(i), true), { repeats: 3, warmUps: 0 });
const [small, large] = [await fitted(10), await fitted(40)];
report("Fit and exact TAILVAR of a 10×10 triangle", small.ms, "ms", { atMost: 2000 });
report("The same of a 40×40 triangle", large.ms, "ms");
report("Its time for each future cell, over that of the 10×10", large.ms / 780 / (small.ms / 45), "×", {
  atMost: 1,
});
