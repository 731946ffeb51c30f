import { entryNamed } from "../../core/language/catalogue/catalogue.js";

export type ModelKind = "loss" | "reserve" | "claims";

/** `text` is canonical. */
export function kindOf(text: string): ModelKind {
  const name = /^[a-z]\w*/i.exec(text)?.[0];
  const group = name && entryNamed(name).group;
  return group === "Claim stream" ? "claims" : group === "Reserve" ? "reserve" : "loss";
}
