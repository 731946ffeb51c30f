const formats = new Map<number, Intl.NumberFormat>();

/** At most `digits` significant digits, with thousands separators, or with an exponent where that is shorter. */
export function formatNumber(value: number, digits = 6): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e15)) {
    return Number(value.toPrecision(digits)).toExponential().replace("e+", "e");
  }
  const kept = Math.max(digits, size < 1 ? 0 : Math.floor(Math.log10(size)) + 1);
  if (!formats.has(kept))
    formats.set(kept, new Intl.NumberFormat("en-US", { maximumSignificantDigits: kept }));
  return formats.get(kept)!.format(value + 0);
}

/** Down to the second digit of the error, since later digits are noise. */
export function formatWithin(value: number, error: number): string {
  if (!(error > 0) || value === 0) return formatNumber(value);
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(error)) + 2;
  return formatNumber(value, Math.min(8, Math.max(2, digits)));
}

const SUFFIXES = ["", "k", "M", "bn", "tn"];

/** Short enough for an axis: 2.5k, 40M. */
export function formatCompact(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const group = Math.floor(Math.log10(Math.abs(rounded)) / 3);
  if (group >= 1 && group < SUFFIXES.length)
    return formatNumber(rounded / 1000 ** group, digits) + SUFFIXES[group];
  return formatNumber(rounded, digits);
}

export function formatPercent(share: number, digits = 10): string {
  return `${formatNumber(share * 100, digits)}%`;
}

export function formatDuration(seconds: number): string {
  if (seconds < 9.95) return `${seconds.toFixed(1)} s`;
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  const minutes = Math.round(whole / 60);
  return `${formatNumber(Math.floor(minutes / 60))} h ${minutes % 60} min`;
}

export function counted(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function shortened(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most - 1)}…` : text;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The value, or the message of what went wrong. */
export function attempt<Value>(work: () => Value): { value?: Value; problem?: string } {
  try {
    return { value: work() };
  } catch (error) {
    return { problem: messageOf(error) };
  }
}
