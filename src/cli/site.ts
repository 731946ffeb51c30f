import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";

/** The address that the built manifest and functions.json name. */
export const BUILT_FOR = "https://localhost:3000/";

/** Each file's path within the site, with forward slashes, and its content. */
export type Site = ReadonlyMap<string, Buffer>;

/** The built add-in in `folder`, made out for `address`, which ends in a slash. */
export function readSite(folder: string, address: URL): Site {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  const site = new Map(
    paths
      .filter((path) => statSync(join(folder, path)).isFile())
      .map((path) => [path.replaceAll(sep, "/"), readFileSync(join(folder, path))]),
  );
  const readdress = (path: string, href: string): void => {
    site.set(path, Buffer.from(String(site.get(path)).split(BUILT_FOR).join(href)));
  };
  readdress("manifest.xml", address.href.replaceAll("&", "&amp;"));
  readdress("functions.json", address.href);
  return site;
}

export interface Identity {
  readonly id: string;
  readonly version: string;
}

/** What Excel knows the add-in by. */
export function identityOf(site: Site): Identity {
  const [, id, version] =
    /<Id>(.*)<\/Id>\s*<Version>(.*)<\/Version>/.exec(String(site.get("manifest.xml"))) ?? [];
  return { id, version };
}
