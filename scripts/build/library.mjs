import { build as bundle } from "rolldown";
import { filesIn, remove } from "./files.mjs";

export async function build() {
  await Promise.all([buildPackage(), buildModules()]);
}

/** What ships. Its dependencies are bundled in, so the package installs nothing else. */
async function buildPackage() {
  remove("dist/lib");
  await bundle({
    input: { index: "src/index.ts" },
    platform: "node",
    output: { dir: "dist/lib", chunkFileNames: "[name].js" },
  });
}

/** One JavaScript file for each source file, which scripts and benchmarks import as "#src/...". */
async function buildModules() {
  remove("build/src");
  await bundle({
    input: filesIn("src").filter(
      (file) => /(?<!\.d)\.ts$/.test(file) && !/^src\/taskpane\/|\/assembly\//.test(file),
    ),
    platform: "node",
    external: /^[^./](?!:|rc\/)/,
    treeshake: false,
    output: { dir: "build/src", preserveModules: true, preserveModulesRoot: "src" },
  });
}
