import { expect, test } from "vitest";
import { readClaims } from "../../../src/taskpane/worker/read-claims.js";

const amountsIn = async (text: string, choices = {}) => {
  const { claims, problem } = await readClaims({ text }, choices);
  return claims ? [...claims.values] : problem;
};

test.each([
  ["a column", "1200.5\n30\n4000\n"],
  ["a title, a header and blanks", "Fire claims, 2024\n\nAmount\r\n1200.5\r\n\r\n30\r\n4000"],
  ["thousands separators", "Loss\n1,200.50\n30\n4,000"],
  ["a title over thousands separators", "Fire claims, 2024\n$1,200.50\n$30\n$4,000"],
  ["decimal commas", "Schaden, EUR\n1.200,5\n30,0\n4.000,0"],
  ["a row", "1200.5, 30, 4000"],
  ["a row copied from a sheet", "1,200.50\t30\t4,000.00\n"],
  ["dates and amounts", "Date,Loss\n1980-01-03,1200.5\n1980-01-04,30\n1980-01-05,4000\n"],
  ["years and amounts", "year,size\n72,1200.5\n72,30\n73,4000"],
  [
    "amounts before other numbers",
    "Claim ID,Paid,Policy limit,Year\n1,1200.5,9000,2020\n2,30,9000,2020\n3,4000,9000,2021",
  ],
  ["semicolons", "\ufeffDatum;Betrag\n03.01.1980;1200,5\n04.01.1980;30\n05.01.1980;4000"],
  ["quoted fields", '"","note","x"\n"1","a ""b"",\nc","1,200.50"\n"2",,30\n"3","d","4,000.00"'],
  ["a totals row", "Year,Loss\n2020,1200.5\n2021,30\n2022,4000\nTotal,5230.5\n\n"],
  ["no headers", "1980,1200.5\n1981,30\n1982,4000"],
])("%s gives the clean amounts", async (_, text) =>
  expect(await amountsIn(text)).toEqual([1200.5, 30, 4000]),
);

test("a comma that could be a separator or a decimal mark is pointed out, and can be overruled", async () => {
  const text = "1980,12\n1981,7";
  expect(await readClaims({ text }, {})).toMatchObject({ separator: "None", doubtful: true });
  expect(await amountsIn(text, { separator: "Comma" })).toEqual([12, 7]);
});

test("text amid the amounts is named by its line", async () => {
  expect(await amountsIn("Date,Loss\n2020-01-01,5\n2020-01-02,pending")).toContain('row 3 is "pending"');
});

test("a thousands separator that splits a field is refused", async () => {
  expect(await amountsIn("Date,Loss\n2020-01-01,30\n2020-01-02,1,200.50")).toContain("Line 3 has 3 fields");
});

test("files in Excel's encodings are read, and a workbook is refused", async () => {
  const read = (bytes: Buffer) => readClaims({ file: new Blob([new Uint8Array(bytes)]) }, {});
  for (const bytes of [Buffer.from("\ufeff£5\n£7", "utf16le"), Buffer.from("£5\n£7", "latin1")]) {
    expect([...(await read(bytes)).claims!.values]).toEqual([5, 7]);
  }
  await expect(read(Buffer.from("PK\x03\x04\0\0"))).rejects.toThrow("save the sheet as CSV");
});

test("of a selected table, the formula refers to the amounts alone, and a bad cell is named", async () => {
  const values = [
    ["Date", "Loss"],
    [29223, 1.5],
    [29224, "#DIV/0!"],
  ];
  const read = await readClaims(
    { reference: "'Data'!$C$5:$D$7", sheet: "Data", row: 4, column: 2, values },
    {},
  );
  expect(read).toMatchObject({ columns: ["C: Date", "D: Loss"], reference: "'Data'!$D$5:$D$7" });
  expect(read.problem).toContain("cell D7");
});
