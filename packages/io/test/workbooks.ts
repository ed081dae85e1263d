// Workbooks for the cases that no writer at hand produces.
import { zipSync } from "fflate";
import { fileOf } from "./files";

const link = (id, kind, target) => `<Relationship Id="${id}" Type="http://x/${kind}" Target="${target}"/>`;

/** The XML files of a workbook with one sheet. Style n + 1 has the nth of `formats`. */
export function workbookFiles(rows, { formats = [], strings = "", after = "" } = {}) {
  const codes = formats.map((code, i) => `<numFmt numFmtId="${164 + i}" formatCode='${code}'/>`);
  const styles = formats.map((_, i) => `<xf numFmtId="${164 + i}"/>`);
  const links = link(1, "worksheet", "s.xml") + link(2, "styles", "/xl/f.xml") + link(3, "sharedStrings", "t.xml");
  return {
    "xl/workbook.xml": '<workbook><sheets><sheet name="One" r:id="1"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels": `<Relationships>${links}</Relationships>`,
    "xl/f.xml": `<styleSheet><numFmts>${codes.join("")}</numFmts><cellXfs><xf/>${styles.join("")}</cellXfs></styleSheet>`,
    "xl/t.xml": `<sst>${strings}</sst>`,
    "xl/s.xml": `<worksheet><sheetData>${rows}</sheetData>${after}</worksheet>`,
  };
}

export const zipped = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])));

/** A number, a text, `null` for an empty cell, or XML of a cell. */
function cellXml(value) {
  if (value === null) return "<c/>";
  if (typeof value === "number") return `<c><v>${value}</v></c>`;
  return value.startsWith("<c") ? value : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
}

export const rowsXml = (rows) => rows.map((cells) => `<row>${cells.map(cellXml).join("")}</row>`).join("");

/** `rows` is a list of lists of cells, or XML. */
export function workbookOf(rows, options) {
  return fileOf(zipped(workbookFiles(typeof rows === "string" ? rows : rowsXml(rows), options)), "book.xlsx");
}
