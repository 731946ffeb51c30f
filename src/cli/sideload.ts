import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { identityOf, type Site } from "./site.js";
import { starterWorkbook } from "./starter-workbook.js";

export interface Desktop {
  readonly platform: "win32" | "darwin";
  readonly home: string;
  run(command: string, args: string[]): unknown;
}

const DEVELOPER_KEY = String.raw`HKCU\SOFTWARE\Microsoft\Office\16.0\Wef\Developer`;
const MANIFEST_FOLDERS = {
  win32: "AppData/Local/Tailwise",
  darwin: "Library/Containers/com.microsoft.Excel/Data/Documents/wef",
};

/** Registers the manifest where desktop Excel looks for a developer's add-ins, and opens a workbook that loads it. */
export function sideload(site: Site, { platform, home, run }: Desktop): void {
  const identity = identityOf(site);
  const folder = join(home, MANIFEST_FOLDERS[platform]);
  const manifest = join(folder, `${identity.id}.manifest.xml`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(manifest, site.get("manifest.xml") as Buffer);

  // A new folder each time, since the user may have saved work in the last workbook.
  const workbook = join(mkdtempSync(join(tmpdir(), "tailwise-")), "Tailwise.xlsx");
  writeFileSync(workbook, starterWorkbook(identity));
  if (platform === "darwin") {
    run("open", ["-a", "Microsoft Excel", workbook]);
  } else {
    run("reg", ["add", DEVELOPER_KEY, "/v", identity.id, "/t", "REG_SZ", "/d", manifest, "/f"]);
    run("cmd", ["/c", "start", "", workbook]);
  }
}
