import { expect, it } from "vitest";
import { inverseRealFft, realFft } from "../../../src/core/numerics/fft.js";
import { seededUniforms } from "../../support/numbers.js";

it.each([8, 16, 128])("transforms %i values as the definition does, and back", (size) => {
  const values = Float64Array.from({ length: size }, seededUniforms(size));
  const spectrum = realFft(values);
  for (let k = 0; k <= size / 2; k++) {
    const sum = (wave) =>
      values.reduce((total, value, j) => total + value * wave((-2 * Math.PI * j * k) / size), 0);
    expect(spectrum.re[k]).toBeCloseTo(sum(Math.cos), 11);
    expect(spectrum.im[k]).toBeCloseTo(sum(Math.sin), 11);
  }
  inverseRealFft(spectrum).forEach((value, j) => expect(value).toBeCloseTo(values[j], 14));
});
