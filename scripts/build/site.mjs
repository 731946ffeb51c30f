import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import webpack from "webpack";
import { CONTENT_SECURITY_POLICY } from "#src/cli/policy.js";
import config from "../../webpack.config.js";
import { filesIn, remove, write } from "./files.mjs";
import { functionsMetadata } from "./metadata.mjs";
import { noticesFor } from "./notices.mjs";
import { referencePages } from "./reference/pages.mjs";

/** Everything that a web host serves, and nothing else. */
export async function build() {
  remove("dist/site");
  const stats = await compile();
  const page = readFileSync("src/taskpane/index.html", "utf8");
  write(
    "dist/site/index.html",
    page.replace("{{policy}}", CONTENT_SECURITY_POLICY).replace("{{build}}", stats.hash),
  );
  write("dist/site/functions.json", await functionsMetadata());
  write("dist/site/third-party-notices.txt", noticesFor(bundledFiles(stats)));
  for (const [name, content] of referencePages()) write(`dist/site/help/${name}`, content);
  for (const file of ["manifest.xml", ...filesIn("assets").filter((name) => name.endsWith(".png"))]) {
    write(`dist/site/${file}`, readFileSync(file));
  }
}

async function compile() {
  const compiler = webpack(config);
  const stats = await promisify(compiler.run).call(compiler);
  await promisify(compiler.close).call(compiler);
  if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString("errors-warnings"));
  return stats;
}

function bundledFiles({ compilation: { chunks, chunkGraph } }) {
  const modules = [...chunks].flatMap((chunk) => chunkGraph.getChunkModules(chunk));
  return modules.flatMap((module) => module.modules ?? [module]).flatMap(({ resource }) => resource ?? []);
}
