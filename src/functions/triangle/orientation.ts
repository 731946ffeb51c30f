import { reachOf, transposed } from "./entries.js";
import type { Frame } from "./frame.js";
import { isYear, numberIn } from "./labels.js";

/** The same triangle with a row for each origin, oldest first, and a column for each development period. */
export function upright(frame: Frame): Frame {
  return oldestFirst(byDevelopment(frame));
}

/** Years along the top are origins if the rows are not years, and calendar years if they are. */
function byDevelopment(frame: Frame): Frame {
  const { lines, labels, periods } = frame;
  const years = periods?.map(numberIn) ?? [];
  if (!periods || !labels || !isYear(years[0])) return frame;
  const origins = labels.map(numberIn);
  if (!origins.some(isYear)) return { lines: transposed(lines), labels: periods, periods: labels };
  const shifted = lines.map((line, i) => {
    const before = years.filter((year) => year < origins[i]).length;
    return reachOf(line.slice(0, before)) > 0 ? line : line.slice(before);
  });
  return { lines: shifted, labels, periods };
}

function oldestFirst(frame: Frame): Frame {
  const reaches = frame.lines.map(reachOf).filter((reach) => reach > 0);
  const rises = reaches.filter((reach, i) => reach > reaches[i - 1]).length;
  const falls = reaches.filter((reach, i) => reach < reaches[i - 1]).length;
  if (rises <= falls || reaches[0] >= reaches[reaches.length - 1]) return frame;
  const end = frame.lines.map((line) => reachOf(line) > 0).lastIndexOf(true) + 1;
  return {
    lines: frame.lines.slice(0, end).reverse(),
    labels: frame.labels?.slice(0, end).reverse(),
    periods: frame.periods,
  };
}
