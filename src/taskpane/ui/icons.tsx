import type { ReactElement } from "react";

function icon(path: string): ReactElement {
  return (
    <svg width="1em" height="1em" viewBox="0 0 20 20" aria-hidden>
      <path
        d={path}
        fill="none"
        stroke="currentColor"
        strokeWidth="1.3"
        strokeLinecap="round"
        strokeLinejoin="round"
      />
    </svg>
  );
}

export const ICONS = {
  add: icon("M10 4v12M4 10h12"),
  back: icon("M16 10H4m5-5-5 5 5 5"),
  cell: icon("M3 4h14v12H3zM3 8h14M3 12h14M8 4v12"),
  close: icon("m5 5 10 10M15 5 5 15"),
  copy: icon("M7 7h9v10H7zM4 13V3h9"),
  download: icon("M10 3v10m-4-4 4 4 4-4M4 17h12"),
  file: icon("M5 2.5h6l4 4v11H5zM11 2.5v4h4"),
  formula: icon("M11 4c-2-1-3 0-3.4 2L6 14c-.4 2-1.4 3-3 2M4.5 8h5.5m2 3 5 5m0-5-5 5"),
  pause: icon("M7 4v12m6-12v12"),
  play: icon("M6 4v12l10-6z"),
  remove: icon("M4 6h12M8 6V3.5h4V6M5.5 6l1 11h7l1-11"),
  stop: icon("M5 5h10v10H5z"),
};
