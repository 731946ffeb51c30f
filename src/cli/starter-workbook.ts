import { strToU8, zipSync } from "fflate";
import type { Identity } from "./site.js";

const OPEN_XML = "http://schemas.openxmlformats.org";
const OFFICE = "http://schemas.microsoft.com/office";
const RELATIONSHIPS = `${OPEN_XML}/officeDocument/2006/relationships`;
const SPREADSHEET = `${OPEN_XML}/spreadsheetml/2006/main`;
const SPREADSHEET_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";

const CONTENT_TYPES = `<Types xmlns="${OPEN_XML}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
<Override PartName="/xl/workbook.xml" ContentType="${SPREADSHEET_TYPE}.sheet.main+xml"/>
<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${SPREADSHEET_TYPE}.worksheet+xml"/>
<Override PartName="/xl/webextensions/taskpanes.xml" ContentType="application/vnd.ms-office.webextensiontaskpanes+xml"/>
<Override PartName="/xl/webextensions/webextension1.xml" ContentType="application/vnd.ms-office.webextension+xml"/>
</Types>`;

/** An empty .xlsx whose task pane refers to the developer's registered add-in, which makes Excel load it. */
export function starterWorkbook({ id, version }: Identity): Uint8Array {
  const parts = {
    "[Content_Types].xml": CONTENT_TYPES,
    "_rels/.rels": relationships(
      [`${RELATIONSHIPS}/officeDocument`, "xl/workbook.xml"],
      [`${OFFICE}/2011/relationships/webextensiontaskpanes`, "xl/webextensions/taskpanes.xml"],
    ),
    "xl/workbook.xml": `<workbook xmlns="${SPREADSHEET}" xmlns:r="${RELATIONSHIPS}">
<sheets><sheet name="Sheet1" sheetId="1" r:id="rId1"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationships([`${RELATIONSHIPS}/worksheet`, "worksheets/sheet1.xml"]),
    "xl/worksheets/sheet1.xml": `<worksheet xmlns="${SPREADSHEET}"><sheetData/></worksheet>`,
    "xl/webextensions/taskpanes.xml": `<wetp:taskpanes xmlns:wetp="${OFFICE}/webextensions/taskpanes/2010/11">
<wetp:taskpane dockstate="right" visibility="1" width="420" row="1">
<wetp:webextensionref xmlns:r="${RELATIONSHIPS}" r:id="rId1"/></wetp:taskpane></wetp:taskpanes>`,
    "xl/webextensions/_rels/taskpanes.xml.rels": relationships([
      `${OFFICE}/2011/relationships/webextension`,
      "webextension1.xml",
    ]),
    "xl/webextensions/webextension1.xml": `<we:webextension xmlns:we="${OFFICE}/webextensions/webextension/2010/11" id="{${id}}">
<we:reference id="${id}" version="${version}" store="developer" storeType="Registry"/>
<we:alternateReferences/><we:properties/><we:bindings/></we:webextension>`,
  };
  const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(declaration + xml)])),
  );
}

function relationships(...links: (readonly [type: string, target: string])[]): string {
  const each = links.map(
    ([type, target], i) => `<Relationship Id="rId${i + 1}" Type="${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${OPEN_XML}/package/2006/relationships">${each.join("")}</Relationships>`;
}
