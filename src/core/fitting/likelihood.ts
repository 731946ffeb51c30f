import { type OfAmount, type Sample, sumOver, sumOverAll } from "./sample.js";

/** A law in logarithms, which stay finite for a claim that a poor fit puts far out in its tail. */
export interface Curve {
  /** For a count, of its probability. */
  readonly logDensity: OfAmount;
  /** ln P(X >= x). */
  readonly logReach: OfAmount;
}

/** ln P(X >= truncation). */
export function logKept({ truncation }: Sample, curve: Curve): number {
  return truncation === undefined ? 0 : curve.logReach(truncation, Math.log(truncation));
}

export function logLikelihood(sample: Sample, curve: Curve): number {
  const kept = logKept(sample, curve);
  if (kept === 0)
    return sumOver(sample.observed, curve.logDensity) + sumOver(sample.censored, curve.logReach);
  return (
    sumOver(sample.observed, (x, logX) => curve.logDensity(x, logX) - kept) +
    sumOver(sample.censored, (x, logX) => curve.logReach(x, logX) - kept)
  );
}

/** The log-likelihood for each observed value: of order 1, so that one tolerance serves every sample. */
export function score(sample: Sample, curve: Curve): number {
  return logLikelihood(sample, curve) / sample.observed.total;
}

/** The shape of a survival function exp(-multiple * cumulative(x)). */
export interface Hazard {
  readonly cumulative: OfAmount;
  /** The logarithm of the slope of `cumulative`. */
  readonly logRate: OfAmount;
}

export interface HazardFit {
  readonly multiple: number;
  readonly score: number;
  readonly curve: Curve;
}

/** The best multiple is the number of observed values over the hazard that all the values went through. */
export function fitHazard(sample: Sample, { cumulative, logRate }: Hazard): HazardFit {
  const { observed, truncation } = sample;
  const atStart = truncation === undefined ? 0 : cumulative(truncation, Math.log(truncation));
  const multiple = observed.total / sumOverAll(sample, (x, logX) => cumulative(x, logX) - atStart);
  const logMultiple = Math.log(multiple);
  return {
    multiple,
    score: logMultiple - 1 + sumOver(observed, logRate) / observed.total,
    curve: {
      logDensity: (x, logX) => logMultiple + logRate(x, logX) - multiple * cumulative(x, logX),
      logReach: (x, logX) => -multiple * cumulative(x, logX),
    },
  };
}
