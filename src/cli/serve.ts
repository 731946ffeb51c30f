import { execFileSync } from "node:child_process";
import { homedir } from "node:os";
import { getHttpsServerOptions } from "office-addin-dev-certs";
import { quoted } from "../core/errors.js";
import { selfSignedCertificate } from "./self-signed.js";
import { type Certificate, serveSite, type Serving } from "./server.js";
import { sideload } from "./sideload.js";
import { UsageError } from "./usage-error.js";

interface ServeOptions {
  readonly port?: string;
  readonly opensExcel: boolean;
}

/** Starts the server, which runs until the process ends, and says how to reach it. */
export async function serve(folder: string, { port = "3000", opensExcel }: ServeOptions): Promise<void> {
  if (!/^\d+$/.test(port) || Number(port) > 65535) {
    throw new UsageError(`--port must be a whole number up to 65535, but is ${quoted(port)}.`);
  }
  const { platform } = process;
  const hasExcel = platform === "win32" || platform === "darwin";
  const trusted = hasExcel ? await trustedCertificate() : undefined;
  const serving = await serveSite(folder, Number(port), trusted ?? (await selfSignedCertificate())).catch(
    (error) => {
      if (error.code !== "EADDRINUSE") throw error;
      throw new UsageError(`Port ${port} is in use. Stop what uses it, or choose another with --port.`);
    },
  );
  console.log(directions(serving, trusted !== undefined));
  if (!hasExcel || !trusted || !opensExcel) return;
  try {
    const run = (command: string, args: string[]): unknown =>
      execFileSync(command, args, { stdio: "ignore" });
    sideload(serving.site, { platform, home: homedir(), run });
    console.log("\nOpening Excel with the add-in loaded.");
  } catch (error) {
    console.error(
      `\nExcel could not be opened (${(error as Error).message}). The addresses above still work.`,
    );
  }
}

/** Microsoft's development certificate, which the system asks once to trust. */
async function trustedCertificate(): Promise<Certificate | undefined> {
  try {
    return await getHttpsServerOptions();
  } catch (error) {
    console.error(
      `Desktop Excel needs a trusted certificate, and none could be installed: ${(error as Error).message}`,
    );
    return undefined;
  }
}

function directions({ address, boundTo }: Serving, isTrusted: boolean): string {
  const plain = `http://${address.host}/`;
  const steps = [
    ...(isTrusted ? [] : [`Open ${address.href} once, and accept its self-signed certificate.`]),
    `Save ${plain}manifest.xml as a file.`,
    "In a workbook, choose Home > Add-ins > More Settings (or More Add-ins > My Add-ins) > Upload My Add-in, and pick that file.",
  ];
  return `Tailwise is running on ${boundTo}, for this machine only. Press Ctrl+C to stop it.

Try it in a browser:  ${plain}
Function reference:   ${plain}help/

To load it in Excel on the web:
${steps.map((step, i) => `  ${i + 1}. ${step}`).join("\n")}`;
}
