import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

test("apart from the boot file, only the gateway reaches Office", () => {
  const reaching = readdirSync("src/taskpane", { recursive: true, encoding: "utf8" })
    .filter((name) => /\.tsx?$/.test(name))
    .filter((name) =>
      /\b(?:Office|Excel|OfficeExtension)\.[a-zA-Z]/.test(readFileSync(`src/taskpane/${name}`, "utf8")),
    );
  expect(reaching.filter((name) => !/^workbook.excel./.test(name))).toEqual(["boot.ts"]);
});
