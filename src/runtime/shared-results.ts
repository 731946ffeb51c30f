import { LRUCache } from "lru-cache";
import { Cancellation, type Signal } from "./cancellation.js";

interface Flight<Result> {
  readonly result: Promise<Result>;
  readonly cancellation: Cancellation;
  callers: number;
}

const ENTRY_BYTES = 128;

/** Computes each key once: callers share a result that is on its way, and later ones find it in a cache. */
export class SharedResults<Result extends object> {
  private readonly flights = new Map<string, Flight<Result>>();
  private readonly cache: LRUCache<string, Result>;

  constructor(mostBytes: number, bytesOf: (result: Result) => number) {
    this.cache = new LRUCache({
      maxSize: mostBytes,
      sizeCalculation: (result, key) => ENTRY_BYTES + 2 * key.length + bytesOf(result),
    });
  }

  /** The computation is aborted only when every caller has aborted. A rejection is never kept. */
  get(key: string, compute: (signal: Signal) => Promise<Result>, signal?: Signal): Promise<Result> {
    if (signal?.aborted) return Promise.reject(signal.reason);
    const known = this.cache.get(key);
    if (known) return Promise.resolve(known);
    const flight = this.flights.get(key) ?? this.launch(key, compute);
    flight.callers++;
    if (!signal) return flight.result;
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        reject(signal.reason);
        if (--flight.callers > 0) return;
        this.land(key, flight);
        flight.cancellation.abort();
      };
      signal.addEventListener("abort", leave);
      flight.result.then(resolve, reject);
    });
  }

  private launch(key: string, compute: (signal: Signal) => Promise<Result>): Flight<Result> {
    const cancellation = new Cancellation();
    const flight = { result: compute(cancellation), cancellation, callers: 0 };
    this.flights.set(key, flight);
    flight.result.then(
      (result) => {
        this.cache.set(key, result);
        this.land(key, flight);
      },
      () => this.land(key, flight),
    );
    return flight;
  }

  private land(key: string, flight: Flight<Result>): void {
    if (this.flights.get(key) === flight) this.flights.delete(key);
  }
}
