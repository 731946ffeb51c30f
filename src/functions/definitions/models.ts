import { build } from "../../core/language/build.js";
import { CATALOGUE } from "../../core/language/catalogue/catalogue.js";
import {
  type Entry,
  exampleOf,
  type Parameter as EntryParameter,
} from "../../core/language/catalogue/entry.js";
import { parse } from "../../core/language/parse.js";
import { print } from "../../core/language/print.js";
import { isList, type Value } from "../../core/language/term.js";
import type { Argument } from "../arguments/argument.js";
import { spilledText } from "../arguments/model-text.js";
import { readTerm, readTerms } from "../arguments/models.js";
import { readNumber } from "../arguments/numbers.js";
import { readData } from "../arguments/range.js";
import type { Definition } from "../definition.js";
import { optional, type Parameter } from "../parameters.js";

export const MODEL_FUNCTIONS: readonly Definition[] = CATALOGUE.map(modelFunction);

function modelFunction(entry: Entry): Definition {
  const name = `MODEL.${entry.name.toUpperCase()}`;
  return {
    name,
    group: "Models",
    description: entry.description,
    parameters: entry.parameters.map(cellParameter),
    example: {
      formula: `=${name}(${entry.parameters.map(({ example }) => inFormula(parse(example))).join(", ")})`,
      result: exampleOf(entry),
    },
    run(values) {
      const term = { name: entry.name, args: values as (Value | undefined)[] };
      build(term);
      return spilledText(print(term));
    },
  };
}

function cellParameter({ name, description, type, optional: isOptional }: EntryParameter): Parameter {
  const reading: Pick<Parameter, "kind" | "read"> =
    type === "number"
      ? { kind: "number", read: readNumber }
      : type === "numbers"
        ? { kind: "range", read: readList }
        : type === "losses"
          ? { kind: "models", read: readTerms }
          : { kind: "model", read: readTerm };
  const parameter = { name, description, ...reading };
  return isOptional ? optional(parameter) : parameter;
}

function readList(argument: Argument): Value {
  const first = argument.cells[0][0];
  if (argument.isSingle && typeof first === "string" && first.trim().startsWith("[")) return parse(first);
  return Array.from(readData(argument).values);
}

function inFormula(value: Value): string {
  if (typeof value === "number") return String(value);
  return isList(value) ? `{${value.map(inFormula).join(", ")}}` : `"${print(value)}"`;
}
