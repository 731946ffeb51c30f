/** Rising values, and a mass for each. */
export interface MassList {
  readonly values: Float64Array;
  readonly masses: Float64Array;
}

/** One list from many, by halves. Equal values merge, and those without mass go. */
export function mergeLists(lists: readonly MassList[]): MassList {
  if (lists.length > 2) {
    const half = lists.length >> 1;
    return mergeLists([mergeLists(lists.slice(0, half)), mergeLists(lists.slice(half))]);
  }
  const [a = EMPTY, b = EMPTY] = lists;
  const values = new Float64Array(a.values.length + b.values.length);
  const masses = new Float64Array(values.length);
  let count = 0;
  for (let i = 0, j = 0; i + j < values.length;) {
    const isFromA = j === b.values.length || (i < a.values.length && a.values[i] <= b.values[j]);
    const value = isFromA ? a.values[i] : b.values[j];
    const mass = isFromA ? a.masses[i++] : b.masses[j++];
    if (!(mass > 0)) continue;
    if (count === 0 || values[count - 1] !== value) values[count++] = value;
    masses[count - 1] += mass;
  }
  return { values: values.slice(0, count), masses: masses.slice(0, count) };
}

const EMPTY: MassList = { values: new Float64Array(0), masses: new Float64Array(0) };

export function weighted({ values, masses }: MassList, weight: number): MassList {
  const scaled = new Float64Array(masses.length);
  for (let i = 0; i < masses.length; i++) scaled[i] = masses[i] * weight;
  return { values, masses: scaled };
}
