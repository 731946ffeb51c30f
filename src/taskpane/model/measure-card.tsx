import { Button, Spinner } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { attempt, shortened } from "../format.js";
import { OutputView } from "../formula/output.js";
import { useComputed, useServices, useStore } from "../services.js";
import { Choice } from "../ui/fields.js";
import { ICONS } from "../ui/icons.js";
import { Card, Code, FieldPair, Row, Stale } from "../ui/layout.js";
import { Notice } from "../ui/notice.js";
import { Switcher } from "../ui/switcher.js";
import { useAction } from "../ui/use-action.js";
import { insertFormula } from "../workbook/actions.js";
import { callOf, fitsInCell, textLiteral } from "../workbook/formula.js";
import type { Suggested } from "../worker/preview.js";
import type { ModelKind } from "./kind.js";
import { useInputs } from "./inputs.js";
import { MEASURES } from "./measures.js";

/** Each way to look at a measure, and the function that takes the measure's name to give it. */
const LOOKS = { Value: undefined, Methods: "TAILAUDIT", Sensitivity: "TAILSENSITIVITY" };
type Look = keyof typeof LOOKS;

interface MeasureCardProps {
  /** Absent while the model is wrong. */
  readonly text?: string;
  readonly kind?: ModelKind;
  readonly suggested?: Suggested;
}

export function MeasureCard({ text, kind, suggested }: MeasureCardProps): ReactNode {
  const { compute, workbook, model } = useServices();
  const { reference } = useStore(model);
  const [chosen, setChosen] = useState("");
  const [look, setLook] = useState<Look>("Value");
  const inputs = useInputs(suggested);
  const measures = MEASURES[kind ?? "loss"];
  const measure = measures.find(({ name }) => name === chosen) ?? measures[0];
  const outer = measure.isTable ? undefined : LOOKS[look];

  const numbers = attempt(() => measure.inputs.filter((name) => !inputs.isOmitted(name)).map(inputs.number));
  const isReady = text !== undefined && numbers.value !== undefined;
  const name = outer ?? measure.name;
  const args = [...(outer ? [measure.name] : []), text, ...(numbers.value ?? [])];
  const result = useComputed(
    isReady ? (signal) => compute("callFunction", [name, args], signal) : undefined,
    [name, measure, text, String(numbers.value)],
  );

  const written = (arg: string | number | undefined): string | number | undefined => {
    if (typeof arg !== "string") return arg;
    return arg === text && reference ? reference : fitsInCell(arg) ? textLiteral(arg) : `"${arg}"`;
  };
  const formula = `=${callOf(name, args.map(written))}`;
  const action = useAction(formula);
  const insert = async (): Promise<string> => (await insertFormula(workbook!, formula)).message;
  const problem = text && suggested && (numbers.problem ?? result.problem);

  return (
    <Card title="Measure" aside={result.pending && <Spinner size="extra-tiny" aria-label="Computing" />}>
      <Choice label="Function" value={measure.name} onChange={setChosen}>
        {measures.map((each) => (
          <option key={each.name} value={each.name}>
            {each.label}
          </option>
        ))}
      </Choice>
      {measure.inputs.length > 0 && <FieldPair>{inputs.fields(measure.inputs)}</FieldPair>}
      {!measure.isTable && (
        <Switcher label="Show" names={Object.keys(LOOKS) as Look[]} value={look} onChange={setLook} />
      )}
      {problem && <Notice intent="error" text={problem} />}
      {result.value !== undefined && (
        <Stale is={result.pending}>
          <OutputView output={result.value} />
        </Stale>
      )}
      {isReady && <Code>{shortened(formula, 300)}</Code>}
      {workbook && (
        <Row>
          <Button
            appearance="primary"
            icon={ICONS.formula}
            disabled={!isReady}
            onClick={() => action.start(insert)}
          >
            Insert formula
          </Button>
        </Row>
      )}
      {action.notice}
    </Card>
  );
}
