import { Button, Spinner } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { checkPositive } from "../../core/checks.js";
import { attempt, formatNumber, formatPercent, messageOf } from "../format.js";
import { useInputs } from "../model/inputs.js";
import { useComputed, useServices } from "../services.js";
import { optionalNumber } from "../typed.js";
import { TextField } from "../ui/fields.js";
import { ICONS } from "../ui/icons.js";
import { Card, Code, FieldPair, Row, Stale } from "../ui/layout.js";
import { Notice } from "../ui/notice.js";
import { Detail, Table } from "../ui/table.js";
import { useAction } from "../ui/use-action.js";
import { insertFormula } from "../workbook/actions.js";

const COUNT = "Claims a year";

/** What a fit means for capital, and the ways to take it further. Both are absent while there is no fit. */
export function UseCard({ size, expression }: { size?: string; expression?: string }): ReactNode {
  const { compute, workbook, model, view } = useServices();
  const [typedCount, setTypedCount] = useState("");
  const inputs = useInputs(undefined);
  const asked = attempt(() => {
    const count = optionalNumber(typedCount, COUNT);
    if (count !== undefined) checkPositive(COUNT, count);
    return { count, level: inputs.number("level") };
  });
  const { count, level } = asked.value ?? {};
  const text = asked.value && size && (count ? `Compound(Poisson(${count}), ${size})` : size);
  const formula = count ? `=MODEL.COMPOUND(MODEL.POISSON(${count}), ${expression})` : `=${expression}`;

  const measure = (signal: AbortSignal): Promise<ReactNode[][]> => {
    const row = async (label: string, name: string, ...args: unknown[]): Promise<ReactNode[]> => [
      label,
      await compute("callFunction", [name, [text, ...args]], signal).then(
        (value) => <b>{formatNumber(value as number)}</b>,
        (error) => <Detail wraps>{messageOf(error)}</Detail>,
      ),
    ];
    const at = formatPercent(level!);
    return Promise.all([
      row("Mean", "LOSSMEAN"),
      row(`VaR ${at}`, "VALUEATRISK", level),
      row(`TVaR ${at}`, "TAILVAR", level),
    ]);
  };
  const measures = useComputed(text ? measure : undefined, [text, level]);

  const action = useAction(formula);
  const open = (): void => {
    void model.setText(text!);
    view.set("Model");
  };
  const insert = async (): Promise<string> => {
    const { reference, message } = await insertFormula(workbook!, formula);
    await model.setText(text!, reference);
    return message;
  };
  return (
    <Card
      title="Use the fit"
      aside={measures.pending && <Spinner size="extra-tiny" aria-label="Computing" />}
    >
      <FieldPair>
        <TextField label={COUNT} value={typedCount} placeholder="Just one claim" onChange={setTypedCount} />
        {inputs.fields(["level"])}
      </FieldPair>
      {asked.problem && <Notice intent="error" text={asked.problem} />}
      {measures.value && (
        <Stale is={measures.pending}>
          <Table
            label="Measures of the fit"
            header={[count ? "A year's total" : "One claim", ""]}
            rows={measures.value}
          />
        </Stale>
      )}
      {text && <Code>{text}</Code>}
      <Row>
        {workbook && (
          <Button
            appearance="primary"
            icon={ICONS.formula}
            disabled={!text}
            onClick={() => action.start(insert)}
          >
            Insert formula
          </Button>
        )}
        <Button appearance={workbook ? "secondary" : "primary"} disabled={!text} onClick={open}>
          Use as model
        </Button>
      </Row>
      {action.notice}
    </Card>
  );
}
