import { entryNamed } from "./catalogue/catalogue.js";
import { isList, type Value } from "./term.js";

/** Canonical model text. Arguments after an omitted one carry their names. */
export function print(value: Value): string {
  if (typeof value === "number") return String(value);
  if (isList(value)) return `[${value.map(print).join(", ")}]`;
  const { name, parameters } = entryNamed(value.name);
  const printed: string[] = [];
  value.args.forEach((arg, i) => {
    if (arg !== undefined)
      printed.push(printed.length < i ? `${parameters[i].name}=${print(arg)}` : print(arg));
  });
  return `${name}(${printed.join(", ")})`;
}
