/** The name that `typed` most likely meant, if any is close. Case does not matter. */
function nearestName(typed: string, names: readonly string[]): string | undefined {
  const wanted = typed.slice(0, 60).toLowerCase();
  let nearest: string | undefined;
  let least = Math.max(2, wanted.length / 2.5) + 0.5;
  for (const name of names) {
    const candidate = name.toLowerCase();
    const overlaps = wanted.length >= 3 && (candidate.startsWith(wanted) || wanted.startsWith(candidate));
    const edits = editDistance(wanted, candidate);
    const distance = overlaps ? Math.min(edits, 1.5 + edits / 100) : edits;
    if (distance < least) [nearest, least] = [name, distance];
  }
  return nearest;
}

/** A sentence that suggests the nearest name, or else lists them. */
export function suggestion(typed: string, names: readonly string[]): string {
  const nearest = nearestName(typed, names);
  if (nearest) return `Did you mean ${nearest}?`;
  return `Use one of ${names.slice(0, 10).join(", ")}${names.length > 10 ? ", ..." : "."}`;
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const next = [i];
    for (let j = 1; j <= b.length; j++) {
      next[j] = Math.min(row[j] + 1, next[j - 1] + 1, row[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
    }
    row = next;
  }
  return row[b.length];
}
