/** Model text as a tree, in canonical form: the catalogue's spelling, and each argument in its own position. */
export interface Term {
  readonly name: string;
  /** An omitted argument is undefined. */
  readonly args: readonly (Value | undefined)[];
}

export type Value = number | Term | readonly Value[];

export function isTerm(value: Value | undefined): value is Term {
  return typeof value === "object" && "name" in value;
}

export function isList(value: Value | undefined): value is readonly Value[] {
  return Array.isArray(value);
}
