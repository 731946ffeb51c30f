import { LRUCache } from "lru-cache";
import { Discrete } from "../../core/laws/sizes/discrete.js";

const CACHE_BYTES = 96 * 2 ** 20;
const BYTES_PER_VALUE = 40;

const known = new LRUCache<number, { readonly values: Float64Array; readonly law: Discrete }>({
  maxSize: CACHE_BYTES,
  sizeCalculation: ({ values }) => 1024 + BYTES_PER_VALUE * values.length,
});

/** The same numbers give the same object, so that many cells on one range sort it once. */
export function empiricalOf(values: Float64Array): Discrete {
  const key = hashOf(values);
  const found = known.get(key);
  if (found?.values.length === values.length && found.values.every((value, i) => value === values[i])) {
    return found.law;
  }
  const law = Discrete.empirical(values);
  known.set(key, { values: values.slice(), law });
  return law;
}

/** FNV-1a over the bits, a word at a time. */
function hashOf(values: Float64Array): number {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  let hash = 0x811c9dc5;
  for (let i = 0; i < words.length; i++) hash = Math.imul(hash ^ words[i] ^ (hash >>> 15), 0x01000193);
  return hash;
}
