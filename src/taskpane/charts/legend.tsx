import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { formatNumber } from "../format.js";
import { usePalette } from "../ui/theme.js";
import type { Plot, Series, Tone } from "./plot.js";

const useStyles = makeStyles({
  legend: {
    display: "flex",
    flexWrap: "wrap",
    gap: "0 12px",
    justifyContent: "center",
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase300,
    color: tokens.colorNeutralForeground2,
    fontVariantNumeric: "tabular-nums",
  },
  item: { display: "inline-flex", alignItems: "center", gap: "5px" },
});

export function Legend({ plot, point }: { plot: Plot; point?: number }): ReactNode {
  const styles = useStyles();
  const valueAt = (values: Series["values"]): string => {
    const value = point === undefined ? null : values[point];
    return value === null ? "" : ` ${formatNumber(value, 4)}`;
  };
  const items: { label: string; tone: Tone; shape?: Series["shape"] }[] = [
    ...plot.series.map((series) => ({ ...series, label: series.label + valueAt(series.values) })),
    ...(plot.band && point === undefined
      ? [{ label: plot.band.label, tone: "blue", shape: "area" } as const]
      : []),
    ...(plot.traces ?? []).filter(({ lines }) => lines.length > 0),
    ...(plot.marks ?? []).map((mark) => ({ ...mark, shape: "dashed" as const })),
  ];
  return (
    <div className={styles.legend} aria-live={point === undefined ? "off" : "polite"}>
      {point !== undefined && <b>At {formatNumber(plot.xs[point], 4)}</b>}
      {items.map(({ label, tone, shape }, i) => (
        <span key={i} className={styles.item}>
          <Swatch tone={tone} shape={shape} />
          {label}
        </span>
      ))}
    </div>
  );
}

export function Swatch({ tone, shape = "line" }: { tone: Tone; shape?: Series["shape"] }): ReactNode {
  const colour = usePalette()[tone];
  return (
    <svg width="14" height="10" aria-hidden>
      {shape === "points" ? (
        <circle cx="7" cy="5" r="2.5" fill={colour} />
      ) : shape === "line" || shape === "dashed" ? (
        <path
          d="M0 5h14"
          stroke={colour}
          strokeWidth="2"
          strokeDasharray={shape === "dashed" ? "5 3" : undefined}
        />
      ) : (
        <rect width="14" height="10" rx="2" fill={colour} opacity={shape === "bars" ? 0.8 : 0.35} />
      )}
    </svg>
  );
}
