import { NoAnswer } from "../../errors.js";
import { Exponential } from "../../laws/sizes/exponential.js";
import { rateCurveOf } from "../../models/arrivals.js";
import type { Claims } from "../../models/claims.js";
import { dependenceOf } from "../../models/dependence.js";
import { Random } from "../random.js";
import { inverterOf } from "./inverter-of.js";
import { samplerOf } from "./sampler-of.js";

const UNIT_WAIT = new Exponential(1);
/** Of one path. A heavy-tailed rate can ask for any number. */
const MOST_ARRIVALS = 2e8;

/** The work of one arrival, in simple claims. */
const ARRIVAL_COST = { none: 5, FGM: 7, other: 30 };

/** The claims of one path, one after another, up to a horizon. */
export class ClaimStream {
  time = 0;
  /** Discounted to time 0. */
  amount = 0;
  /** Of a whole path. */
  readonly cost: number;

  private random = new Random(0);
  /** Waits added up, on the clock where they are identically distributed, and time per unit of that clock. */
  private clock = 0;
  private pace = 1;
  private arrivals = 0;
  private readonly end: number;
  private readonly drawPace?: (random: Random) => number;
  private readonly timeAt?: (clock: number) => number;
  /** Adds a wait to the clock, and returns the claim that follows it. */
  private readonly step: (random: Random) => number;

  constructor(
    private readonly claims: Claims,
    horizon: number,
  ) {
    const { arrivals, size, copula } = claims;
    // An arrival exactly at the horizon counts, whatever the rounding in a sum of fixed waits.
    this.end = horizon * (1 + 1e-12);
    if (arrivals.process === "poisson") this.pace = 1 / arrivals.rate;
    if (arrivals.process === "mixed") {
      const rate = samplerOf(arrivals.rate);
      this.drawPace = (random) => 1 / rate.draw(random);
    }
    if (arrivals.process === "intensity") {
      const curve = rateCurveOf(arrivals);
      this.timeAt = (clock) => curve.timeAt(clock);
    }
    const wait = arrivals.process === "renewal" ? arrivals.wait : UNIT_WAIT;
    let perArrival = ARRIVAL_COST[!copula ? "none" : copula.family === "FGM" ? "FGM" : "other"];
    if (copula) {
      const [waits, sizes, level] = [inverterOf(wait), inverterOf(size), claimLevelOf(copula)];
      this.step = (random) => {
        const waitAbove = random.uniform();
        this.clock += waits.at(waitAbove);
        return sizes.at(level(random.uniform(), waitAbove));
      };
    } else {
      const [waits, sizes] = [samplerOf(wait), samplerOf(size)];
      perArrival += waits.cost + sizes.cost;
      this.step = (random) => {
        this.clock += waits.draw(random);
        return sizes.draw(random);
      };
    }
    this.cost = (perArrival + (claims.interest === 0 ? 0 : 4)) * (1 + this.meanArrivals(horizon));
  }

  start(random: Random): void {
    this.random = random;
    this.clock = 0;
    this.arrivals = 0;
    if (this.drawPace) this.pace = this.drawPace(random);
  }

  /** Moves to the next claim. False once that is past the horizon. */
  next(): boolean {
    const size = this.step(this.random);
    this.time = this.timeAt ? this.timeAt(this.clock) : this.clock * this.pace;
    if (!(this.time <= this.end)) return false;
    if (++this.arrivals > MOST_ARRIVALS) {
      throw new NoAnswer(
        `A path has more than ${MOST_ARRIVALS} claims, which is the limit. Cap the rate with Layer.`,
      );
    }
    const { interest } = this.claims;
    this.amount = interest === 0 ? size : size * Math.exp(-interest * this.time);
    return true;
  }

  /** Roughly, from a fixed sample, which also exists where the mean of a rate or a wait does not. */
  private meanArrivals(horizon: number): number {
    const { arrivals } = this.claims;
    if (arrivals.process === "poisson" || arrivals.process === "intensity")
      return rateCurveOf(arrivals).cumulative(horizon);
    const sampler = samplerOf(arrivals.process === "mixed" ? arrivals.rate : arrivals.wait);
    const trial = new Random(0);
    const draws = Array.from({ length: 1000 }, () => sampler.draw(trial));
    const mean = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length;
    return arrivals.process === "mixed"
      ? horizon * mean(draws)
      : horizon / mean(draws.map((wait) => Math.min(wait, horizon)));
  }
}

/** From a uniform and the wait's tail probability to the claim's. */
function claimLevelOf(copula: NonNullable<Claims["copula"]>): (uniform: number, waitAbove: number) => number {
  if (copula.family === "FGM") return (uniform, waitAbove) => fgmLevel(copula.theta, uniform, waitAbove);
  const dependence = dependenceOf(copula);
  return (uniform, waitAbove) =>
    dependence.claimLevel({ above: uniform, below: 1 - uniform }, { above: waitAbove, below: 1 - waitAbove })
      .above;
}

/** The root p of p (1 + b (1 - p)) = uniform, with b = θ (2v - 1). */
export function fgmLevel(theta: number, uniform: number, waitAbove: number): number {
  const b = theta * (1 - 2 * waitAbove);
  return (2 * uniform) / (1 + b + Math.sqrt((1 + b) * (1 + b) - 4 * b * uniform));
}

export function unitWaits(): ReturnType<typeof inverterOf> {
  return inverterOf(UNIT_WAIT);
}
