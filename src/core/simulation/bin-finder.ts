const CELLS = 2 ** 15;
const float = new Float32Array(1);
const floatBits = new Int32Array(float.buffer);

/** Finds the bin of an amount among rising edges. A guide table narrows the search to a step or two. */
export class BinFinder {
  /** The number of edges in the cells before each. */
  private readonly guide = new Int32Array(CELLS + 1);

  constructor(
    readonly edges: Float64Array,
    private readonly centre: number,
  ) {
    for (const edge of edges) this.guide[this.cellOf(edge) + 1]++;
    for (let cell = 0; cell < CELLS; cell++) this.guide[cell + 1] += this.guide[cell];
  }

  /** The first edge at or above the amount. */
  binOf(amount: number): number {
    const { edges, guide } = this;
    const cell = this.cellOf(amount);
    let low = guide[cell];
    for (let high = guide[cell + 1]; low < high;) {
      const middle = (low + high) >>> 1;
      if (edges[middle] < amount) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The sign, the exponent and six more bits of the distance from the centre, as a number that never falls. */
  private cellOf(amount: number): number {
    // Adding 0 turns -0 into 0.
    float[0] = amount - this.centre + 0;
    const bits = floatBits[0];
    return ((bits ^ ((bits >> 31) >>> 1)) >> 17) + CELLS / 2;
  }
}
