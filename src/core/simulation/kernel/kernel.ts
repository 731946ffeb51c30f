import type { Law } from "../../laws/law.js";
import type { Random } from "../random.js";
import { LOOPS } from "./loops.js";

/** A law's table of cubics. */
export interface Table {
  readonly law: Law;
  readonly cubics: Float64Array;
}

interface Loops {
  readonly memory: WebAssembly.Memory;
  laneSum(table: number, count: number, head: number): number;
  fgmTotal(waits: number, sizes: number, theta: number, pace: number, end: number): number;
}

/** A table fills one page of memory. The first page holds the generator and scratch space. */
const PAGE = 65_536;
const SLOTS = 31;

/** The inner loops in WebAssembly with SIMD. */
export class Kernel {
  private readonly loops: Loops;
  private readonly state: Int32Array;
  private readonly doubles: Float64Array;
  private readonly tables: Table[] = [];
  private loaded = 0;

  constructor() {
    const inverse = (address: number, above: number, below: number): number =>
      this.tables[address / PAGE - 1].law.inverse(above, below);
    const module = new WebAssembly.Module(Uint8Array.from(atob(LOOPS), (byte) => byte.charCodeAt(0)));
    this.loops = new WebAssembly.Instance(module, { table: { inverse } }).exports as unknown as Loops;
    this.state = new Int32Array(this.loops.memory.buffer, 0, 4);
    this.doubles = new Float64Array(this.loops.memory.buffer);
  }

  /** Of the last `laneSum`. */
  get largest(): number {
    return this.doubles[2];
  }

  laneSum(table: Table, count: number, head: number, random: Random): number {
    copyState(random.state, this.state);
    const total = this.loops.laneSum(this.addressOf(table), count, head);
    copyState(this.state, random.state);
    return total;
  }

  fgmTotal(waits: Table, sizes: Table, theta: number, pace: number, end: number, random: Random): number {
    copyState(random.state, this.state);
    // Loading one table can push the other out, but then not the other way round.
    this.addressOf(sizes);
    const total = this.loops.fgmTotal(this.addressOf(waits), this.addressOf(sizes), theta, pace, end);
    copyState(this.state, random.state);
    return total;
  }

  private addressOf(table: Table): number {
    let slot = this.tables.indexOf(table);
    if (slot < 0) {
      slot = this.loaded++ % SLOTS;
      this.tables[slot] = table;
      this.doubles.set(table.cubics, ((slot + 1) * PAGE) / 8);
    }
    return (slot + 1) * PAGE;
  }
}

function copyState(from: Int32Array, to: Int32Array): void {
  for (let i = 0; i < 4; i++) to[i] = from[i];
}

let known: Kernel | null | undefined;

/** Null where WebAssembly or its SIMD is missing or forbidden. The plain loops then give the same numbers. */
export function kernel(): Kernel | null {
  try {
    return known === undefined ? (known = new Kernel()) : known;
  } catch {
    return (known = null);
  }
}
