/** 1 - level as the user means it: exactly 0.1 for 0.9, where plain subtraction gives 0.09999999999999998. */
export function complement(level: number): number {
  const scaled = Math.round(level * 1e15);
  const isDecimal = scaled < 1e15 && Math.abs(scaled / 1e15 - level) <= 2.3e-16 * level;
  return isDecimal ? (1e15 - scaled) / 1e15 : 1 - level;
}

/** Drops the rounding noise of a short calculation, so that 0.1 + 0.2 is the same amount as 0.3. */
export function tidy(value: number): number {
  if (Number.isInteger(value)) return value + 0;
  const short = Number(value.toPrecision(13));
  return Math.abs(short - value) <= 2e-15 * Math.abs(value) ? short : value;
}

/** The largest step of which every value is a whole multiple, or 0 if there is none above `smallest`. */
export function commonStep(values: Iterable<number>, smallest: number): number {
  let step = 0;
  for (const signed of values) {
    const value = Math.abs(signed);
    if (value === 0) continue;
    step = step === 0 ? value : step / denominatorOf(value / step);
    if (!(step > smallest)) return 0;
  }
  return tidy(step);
}

/** The denominator of the fraction that equals `ratio` to rounding, by continued fractions. */
function denominatorOf(ratio: number): number {
  let previous = 0;
  let denominator = 1;
  for (let rest = ratio - Math.floor(ratio); denominator * ratio < 1e11 && denominator < 1e11;) {
    const multiple = denominator * ratio;
    if (Math.abs(multiple - Math.round(multiple)) <= 4e-15 * multiple) return denominator;
    const whole = Math.floor(1 / rest);
    rest = 1 / rest - whole;
    [previous, denominator] = [denominator, whole * denominator + previous];
  }
  return Infinity;
}
