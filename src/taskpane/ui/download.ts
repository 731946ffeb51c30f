let lastFile: string | undefined;

export function downloadCsv(name: string, csv: string): string {
  if (lastFile) URL.revokeObjectURL(lastFile);
  lastFile = URL.createObjectURL(new Blob([csv], { type: "text/csv;charset=utf-8" }));
  const download = `${name.toLowerCase().replace(/\W+/g, "-")}.csv`;
  Object.assign(document.createElement("a"), { href: lastFile, download }).click();
  return `Downloaded ${download}.`;
}
