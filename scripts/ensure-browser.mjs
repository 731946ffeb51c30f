import { ensureBrowser } from "../test/browser/host/browser.mjs";

ensureBrowser();
