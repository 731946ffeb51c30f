import { chmodSync, cpSync } from "node:fs";
import { build as bundle } from "rolldown";
import { filesIn, remove, write } from "./files.mjs";
import { noticesFor } from "./notices.mjs";

/** office-addin-dev-certs runs its scripts from `__dirname/../scripts`, and an ES module has no `__dirname`. */
const OWN_FOLDER = `import { fileURLToPath as __pathOf } from "node:url";
const __folder = __pathOf(new URL(".", import.meta.url));`;

export async function build() {
  await Promise.all([buildPackage(), buildModules()]);
}

/** What ships. Its dependencies are bundled in, so the package installs nothing else. */
async function buildPackage() {
  remove("dist/lib");
  const { output } = await bundle({
    input: { index: "src/index.ts", tailwise: "src/cli/main.ts" },
    platform: "node",
    transform: { define: { __dirname: "__folder" } },
    output: {
      dir: "dist/lib",
      chunkFileNames: "[name].js",
      comments: false,
      intro: ({ name }) => (name === "serve" ? OWN_FOLDER : ""),
    },
  });
  chmodSync("dist/lib/tailwise.js", 0o755);
  write("dist/lib/third-party-notices.txt", noticesFor(output.flatMap(({ moduleIds }) => moduleIds)));
  cpSync("node_modules/office-addin-dev-certs/scripts", "dist/scripts", { recursive: true });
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
