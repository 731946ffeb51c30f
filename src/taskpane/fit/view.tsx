import { Button } from "@fluentui/react-components";
import { type ReactNode, useMemo, useState } from "react";
import { attempt, formatNumber } from "../format.js";
import { useComputed, useServices } from "../services.js";
import { optionalNumber } from "../typed.js";
import { TextField } from "../ui/fields.js";
import { Card, Columns, FieldPair, Hint, Row, Stack } from "../ui/layout.js";
import { Notice } from "../ui/notice.js";
import { FitCard } from "./fit-card.js";
import { RankingCard } from "./ranking-card.js";
import { type Reading, SourceCard } from "./source-card.js";

const NO_LIMITS = { truncation: "", limit: "" };

export function FitView(): ReactNode {
  const { compute } = useServices();
  const [reading, setReading] = useState<Reading>();
  const [typed, setTyped] = useState(NO_LIMITS);
  const [family, setFamily] = useState<string>();
  const read = useComputed(
    reading && ((signal) => compute("readClaims", [reading.source, reading.choices], signal)),
    [reading],
  );
  const claims = read.pending ? undefined : read.value?.claims;
  const limits = attempt(() => ({
    truncation: optionalNumber(typed.truncation, "Truncation") || undefined,
    limit: optionalNumber(typed.limit, "Policy limit") || undefined,
  }));
  const data = useMemo(
    () => claims && limits.value && { values: claims.values, ...limits.value },
    [claims, typed],
  );
  const ranking = useComputed(data && ((signal) => compute("rankFamilies", [data], signal)), [data]);
  const usable = ranking.pending ? [] : (ranking.value?.fits.filter(({ model }) => model) ?? []);
  const chosen = usable.find((fit) => fit.family === family) ?? usable[0];

  const change = (changed: Reading | undefined): void => {
    // A truncation or a family that suited other claims would silently bend the fit.
    if (
      changed?.name !== reading?.name ||
      (changed?.source !== reading?.source && changed?.name !== "Pasted text")
    ) {
      setTyped(NO_LIMITS);
      setFamily(undefined);
    }
    setReading(changed);
  };
  const field = (name: keyof typeof typed, label: string, hint: string): ReactNode => (
    <TextField
      {...{ label, hint }}
      value={typed[name]}
      placeholder="None"
      onChange={(text) => setTyped({ ...typed, [name]: text })}
    />
  );
  const looksTruncated = claims && claims.least > claims.median / 3 && claims.least < claims.median;
  return (
    <Columns>
      <Stack>
        <SourceCard reading={reading} read={read} onChange={change}>
          {read.value?.claims && (
            <FieldPair>
              {field("truncation", "Truncation", "Smaller claims were not recorded.")}
              {field("limit", "Policy limit", "Larger claims were cut off at it.")}
            </FieldPair>
          )}
          {looksTruncated && typed.truncation === "" && (
            <>
              <Hint>
                The claims start abruptly, as if smaller ones went unrecorded. If so, a truncation fits
                better.
              </Hint>
              <Row>
                <Button size="small" onClick={() => setTyped({ ...typed, truncation: String(claims.least) })}>
                  Truncate at {formatNumber(claims.least)}
                </Button>
              </Row>
            </>
          )}
          {limits.problem && <Notice intent="error" text={limits.problem} />}
        </SourceCard>
        {data && <RankingCard ranking={ranking} family={chosen?.family} onChoose={setFamily} />}
      </Stack>
      {reading ? (
        <FitCard
          key={read.value?.claims && `${read.value.claims.values.length} ${read.value.claims.median}`}
          data={data}
          fit={chosen}
          thresholds={ranking.value?.thresholds}
          reference={read.value?.reference}
        />
      ) : (
        <Card title="Fit">
          <Hint>
            Give a column of claims. Every family is fitted to it by maximum likelihood and ranked, with plots
            to judge the tail. Headers, blanks and numbers held as text are fine.
          </Hint>
        </Card>
      )}
    </Columns>
  );
}
