// Run after editing assets/icon.svg: it draws the sizes that the manifest names.
import { readFileSync } from "node:fs";
import { launchBrowser } from "../test/browser/host/browser.mjs";

const browser = await launchBrowser();
const page = await browser.newPage();
await page.setContent(`<body style="margin: 0">${readFileSync("assets/icon.svg", "utf8")}`);
for (const size of [16, 32, 64, 80]) {
  await page.setViewportSize({ width: size, height: size });
  await page.screenshot({ path: `assets/icon-${size}.png`, omitBackground: true });
}
await browser.close();
