// Microsoft's type definitions carry its reference documentation, with the requirement set of each member.
import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";

const PANE = "src/taskpane";
const GATEWAY = `${PANE}/workbook/excel/`;
const sources = readdirSync(PANE, { recursive: true, encoding: "utf8" })
  .map((name) => `${PANE}/${name.replaceAll("\\", "/")}`)
  .filter((name) => /\.tsx?$/.test(name));

/** The minor version of ExcelApi that each member in use needs. */
function membersUsed() {
  const roots = sources.filter((name) => name.startsWith(GATEWAY));
  const program = ts.createProgram(roots, {
    module: ts.ModuleKind.NodeNext,
    types: ["office-js"],
    lib: ["lib.es2022.d.ts"],
  });
  const checker = program.getTypeChecker();
  const members = new Map<string, string>();
  const visit = (node: ts.Node) => {
    const symbol = ts.isPropertyAccessExpression(node) ? checker.getSymbolAtLocation(node.name) : undefined;
    const set = /\[Api set: ([^\]]+)\]/.exec(symbol?.declarations?.[0].getFullText() ?? "");
    if (set) members.set(symbol!.name, set[1]);
    ts.forEachChild(node, visit);
  };
  for (const root of roots) visit(program.getSourceFile(root)!);
  return members;
}

test("only the gateway reaches Office", () => {
  const reaches = (name: string) =>
    /\b(?:Office|Excel|OfficeExtension)\.[a-zA-Z]+[.(]/.test(readFileSync(name, "utf8"));
  expect(
    sources.filter((name) => reaches(name) && !name.startsWith(GATEWAY) && name !== `${PANE}/boot.ts`),
  ).toEqual([]);
});

test("every Excel member is in a set that the manifest requires, but for those that the pane asks about", () => {
  const required = Number(
    /Name="ExcelApi" MinVersion="1\.(\d+)"/.exec(readFileSync("manifest.xml", "utf8"))![1],
  );
  const members = membersUsed();
  const beyond = [...members].filter(([, set]) => !(Number(/^ExcelApi 1\.(\d+)/.exec(set)?.[1]) <= required));
  expect(members.get("getActiveCell")).toBe("ExcelApi 1.7");
  for (const [name, set] of beyond)
    expect([name, set]).toEqual([expect.stringMatching(/^getSpill/), "ExcelApi 1.12"]);
}, 60_000);
