import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { expect, it } from "vitest";

/** The pane asks `isSetSupported` before it calls these. */
const GUARDED = ["getSpillParentOrNullObject", "getSpillingToRangeOrNullObject"];

/** Each Excel member that the source uses, with the minor version of ExcelApi that Microsoft's reference gives it. */
function membersUsed() {
  const files = readdirSync("src", { recursive: true })
    .map((path) => `src/${path}`)
    .filter((path) => /\.tsx?$/.test(path) && /\bExcel\.[A-Zr]/.test(readFileSync(path, "utf8")));
  const program = ts.createProgram(files, {
    types: ["office-js"],
    target: ts.ScriptTarget.ES2022,
    lib: ["lib.es2022.d.ts"],
  });
  const checker = program.getTypeChecker();
  const members = new Map();
  const visit = (node) => {
    const declaration =
      ts.isPropertyAccessExpression(node) && checker.getSymbolAtLocation(node)?.declarations?.[0];
    const minor = declaration && /Api set: ExcelApi 1\.(\d+)/.exec(declaration.getFullText())?.[1];
    if (minor) members.set(node.name.text, Math.max(Number(minor), members.get(node.name.text) ?? 0));
    ts.forEachChild(node, visit);
  };
  for (const file of files) visit(program.getSourceFile(file));
  return members;
}

it("uses no Excel member beyond the manifest's requirement set, unless it asks first", () => {
  const [, required] = /Name="ExcelApi" MinVersion="1\.(\d+)"/.exec(readFileSync("manifest.xml", "utf8"));
  const beyond = [...membersUsed()].filter(([, minor]) => minor > Number(required)).map(([name]) => name);
  expect(beyond.sort()).toEqual(GUARDED);
});
