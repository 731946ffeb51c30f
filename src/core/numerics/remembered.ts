/** f, computed once at each point. */
export function remembered<Value>(f: (x: number) => Value): (x: number) => Value {
  const known = new Map<number, Value>();
  return (x) => known.get(x) ?? known.set(x, f(x)).get(x)!;
}
