import { relative } from "node:path";
import ts from "typescript";
import { filesIn, remove } from "./files.mjs";

/** The package's declarations: only those that its entry reaches. */
export function build() {
  remove("dist/types");
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ".");
  const emitting = {
    declaration: true,
    emitDeclarationOnly: true,
    noCheck: true,
    rootDir: "src",
    outDir: "dist/types",
  };
  const { emitSkipped } = ts.createProgram(["src/index.ts"], { ...options, ...emitting, types: [] }).emit();
  if (emitSkipped) throw new Error("The declarations could not be written. Run npm run types.");

  const reached = ts
    .createProgram(["dist/types/index.d.ts"], { ...options, noLib: true, types: [] })
    .getSourceFiles();
  const kept = new Set(reached.map(({ fileName }) => relative(".", fileName)));
  for (const file of filesIn("dist/types")) if (!kept.has(relative(".", file))) remove(file);
}
