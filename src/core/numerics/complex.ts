/** Complex numbers side by side. The functions here work in place. */
export interface ComplexArray {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export function complexZeros(length: number): ComplexArray {
  return { re: new Float64Array(length), im: new Float64Array(length) };
}

/** z -> exp(factor z) - 1, keeping relative accuracy near 0. */
export function expm1Of({ re, im }: ComplexArray, factor: number): void {
  for (let k = 0; k < re.length; k++) {
    const x = factor * re[k];
    if (x < -45) {
      re[k] = -1;
      im[k] = 0;
      continue;
    }
    const half = (factor * im[k]) / 2;
    const sine = Math.sin(half);
    const growth = Math.expm1(x);
    re[k] = growth - 2 * (growth + 1) * sine * sine;
    im[k] = 2 * (growth + 1) * sine * Math.cos(half);
  }
}

/** z -> log(1 + factor z), keeping relative accuracy near 0. */
export function log1pOf({ re, im }: ComplexArray, factor: number): void {
  for (let k = 0; k < re.length; k++) {
    const x = factor * re[k];
    const y = factor * im[k];
    const squareLessOne = x * (2 + x) + y * y;
    re[k] = 0.5 * (squareLessOne > -0.5 ? Math.log1p(squareLessOne) : Math.log((1 + x) * (1 + x) + y * y));
    im[k] = Math.atan2(y, 1 + x);
  }
}
