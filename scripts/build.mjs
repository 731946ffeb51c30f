// node scripts/build.mjs [step ...] builds those steps, or all of them. A step whose inputs have not changed is skipped.
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { filesIn, write } from "./build/files.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const COMMON_INPUTS = ["package.json", "tsconfig.json", "scripts", "src"];
const STEPS = {
  library: { output: "dist/lib" },
  types: { output: "dist/types" },
  site: { output: "dist/site", after: ["library"], inputs: ["assets", "manifest.xml", "webpack.config.js"] },
};

function digestOf(paths) {
  const hash = createHash("sha256");
  for (const file of paths.flatMap(filesIn)) hash.update(file).update(readFileSync(file));
  return hash.digest("hex");
}

const done = new Set();

async function run(name) {
  if (done.has(name)) return;
  if (!Object.hasOwn(STEPS, name))
    throw new Error(`No step "${name}". Use ${Object.keys(STEPS).join(", ")}.`);
  const { output, after = [], inputs = [] } = STEPS[name];
  for (const earlier of after) await run(earlier);
  const stamp = `build/stamps/${name}`;
  const digest = digestOf([...COMMON_INPUTS, ...inputs]);
  if (!existsSync(output) || !existsSync(stamp) || readFileSync(stamp, "utf8") !== digest) {
    write(stamp, "");
    await (await import(`./build/${name}.mjs`)).build();
    write(stamp, digest);
  }
  done.add(name);
}

const asked = process.argv.slice(2);
for (const name of asked.length > 0 ? asked : Object.keys(STEPS)) await run(name);
