import { makeStyles, tokens } from "@fluentui/react-components";
import { Fragment, type ReactNode } from "react";

const useStyles = makeStyles({
  scroller: { overflowX: "auto" },
  table: {
    width: "100%",
    borderCollapse: "collapse",
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    fontVariantNumeric: "tabular-nums",
    "& th, & td": {
      padding: "5px 0 5px 10px",
      textAlign: "right",
      verticalAlign: "top",
      whiteSpace: "nowrap",
    },
    "& tr > :first-child": { paddingLeft: 0 },
    "& tbody tr": { borderTop: `1px solid ${tokens.colorNeutralStroke3}` },
    "& thead th": {
      color: tokens.colorNeutralForeground3,
      fontWeight: tokens.fontWeightRegular,
      whiteSpace: "normal",
      verticalAlign: "bottom",
    },
    "& thead": { borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
    "& tbody tr[data-note]": { borderTopStyle: "none" },
    "& [data-note] td": { paddingTop: 0 },
    "& [data-words]": { textAlign: "left", whiteSpace: "normal" },
  },
  prose: { display: "block", minWidth: "160px", whiteSpace: "normal", overflowWrap: "anywhere" },
  detail: { color: tokens.colorNeutralForeground3, fontWeight: tokens.fontWeightRegular },
  wraps: { whiteSpace: "normal", overflowWrap: "anywhere" },
});

interface TableProps {
  readonly label: string;
  readonly header?: readonly ReactNode[];
  readonly rows: readonly (readonly ReactNode[])[];
  /** The columns that hold words, and so align left. */
  readonly words?: readonly number[];
}

const LONGEST_UNWRAPPED = 28;

/** A last column headed "Note" would be out of sight in a narrow pane, so each note goes under its row. */
export function Table({ label, header, rows, words = [0] }: TableProps): ReactNode {
  const notesAt = header?.at(-1) === "Note" ? header.length - 1 : undefined;
  const styles = useStyles();
  const aligned = (column: number): object => (words.includes(column) ? { "data-words": true } : {});
  const wrapped = (cell: ReactNode): ReactNode =>
    typeof cell === "string" && cell.length > LONGEST_UNWRAPPED ? (
      <span className={styles.prose}>{cell}</span>
    ) : (
      cell
    );
  return (
    <div className={styles.scroller}>
      <table className={styles.table} aria-label={label}>
        {header && (
          <thead>
            <tr>
              {header.slice(0, notesAt).map((cell, column) => (
                <th key={column} scope="col" {...aligned(column)}>
                  {cell}
                </th>
              ))}
            </tr>
          </thead>
        )}
        <tbody>
          {rows.map((row, i) => (
            <Fragment key={i}>
              <tr>
                {row.slice(0, notesAt).map((cell, column) => (
                  <td key={column} {...aligned(column)}>
                    {wrapped(cell)}
                  </td>
                ))}
              </tr>
              {notesAt !== undefined && row[notesAt] && (
                <tr data-note>
                  <td colSpan={notesAt} data-words>
                    <Detail wraps>{row[notesAt]}</Detail>
                  </td>
                </tr>
              )}
            </Fragment>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** A quieter second line in a cell, under `first` if that is given. */
export function Detail({
  first,
  wraps,
  children,
}: {
  first?: ReactNode;
  wraps?: boolean;
  children?: ReactNode;
}): ReactNode {
  const styles = useStyles();
  return (
    <div className={wraps ? styles.wraps : undefined}>
      {first}
      <div className={styles.detail}>{children}</div>
    </div>
  );
}
