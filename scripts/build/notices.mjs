import { readdirSync, readFileSync } from "node:fs";

/** The licences of the packages that these bundled files came from. Packages with the same text share an entry. */
export function noticesFor(files) {
  const folders = files.flatMap(
    (file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file.replaceAll("\\", "/")) ?? [],
  );
  const packagesByText = new Map();
  for (const folder of [...new Set(folders)].sort()) {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const text = licenceIn(folder) ?? `Licence: ${license}`;
    packagesByText.set(text, [...(packagesByText.get(text) ?? []), `${name} ${version}`]);
  }
  const entries = [...packagesByText].map(([text, names]) => `${names.join("\n")}\n\n${text}\n`);
  return ["Tailwise includes code from these packages.\n", ...entries].join(`\n${"=".repeat(80)}\n`);
}

/** Its licence and notice files, or else the licence section of its README. */
function licenceIn(folder) {
  const textsOf = (pattern) =>
    readdirSync(folder)
      .filter((name) => pattern.test(name))
      .map((name) => readFileSync(`${folder}/${name}`, "utf8").trim());
  const texts = textsOf(/^(?:licen[cs]e|notice)/i);
  return texts.length > 0 ? texts.join("\n\n") : /^#+ licen[cs]e[^]*/im.exec(textsOf(/^readme/i).join())?.[0];
}
