// The parts of a workbook that all its sheets share: their list, the number formats and the texts.
import { posix } from "node:path";
import { CellStore } from "../text/cell-store";
import type { Archive } from "./archive";
import { decodeEscapes, RichText } from "./rich-text";
import { builtInFormat, customFormat, type Format } from "./times";
import { type Attributes, decodeEntities, isTrue, localName } from "./xml";

export interface Sheet {
  readonly name: string;
  readonly hidden: boolean;
  /** Its XML file in the archive. A sheet that is only a chart has none. */
  readonly file: string | undefined;
}

export interface Workbook {
  readonly archive: Archive;
  readonly sheets: readonly Sheet[];
  /** Whether days count from 1904, as on early Macs. */
  readonly from1904: boolean;
  /** Whether the writer asks Excel to calculate every formula, having calculated none itself. */
  readonly needsCalculation: boolean;
  /** By a cell's style number. */
  readonly formats: readonly Format[];
  /** The texts that cells refer to by number, one to a row. */
  readonly strings: CellStore;
}

/** Excel allows some 65,000 styles. */
const MAX_LISTED = 1_000_000;

/** The attributes of the elements at the given paths, each written `parent/child`. */
async function elementsOf(archive: Archive, file: string, ...paths: string[]): Promise<Attributes[][]> {
  const found = paths.map((): Attributes[] => []);
  const parents: string[] = [];
  await archive.scan(file, {
    open(name, attributes) {
      const list = found[paths.indexOf(`${parents.at(-1)}/${name}`)];
      if (list && list.push(attributes()) > MAX_LISTED) throw new Error(`there are too many ${name} tags`);
      parents.push(name);
    },
    close: () => parents.pop(),
  });
  return found;
}

interface Link {
  readonly id: string | undefined;
  /** The last word of its type, which the strict and the usual format share. */
  readonly kind: string;
  readonly file: string;
}

/** The files that a file refers to. Those of `""` are the archive's own. */
async function linksOf(archive: Archive, file: string): Promise<Link[]> {
  const folder = posix.dirname(file);
  const list = posix.join(folder, "_rels", `${posix.basename(file)}.rels`);
  if (!archive.has(list)) return [];
  const [links] = await elementsOf(archive, list, "Relationships/Relationship");
  return links.map(({ Id, Type = "", Target = "" }) => {
    const target = decodeEntities(Target).replaceAll("\\", "/");
    return { id: Id, kind: posix.basename(Type), file: posix.join(target[0] === "/" ? "." : folder, target) };
  });
}

async function readFormats(archive: Archive, file: string): Promise<Format[]> {
  const [codes, styles] = await elementsOf(archive, file, "numFmts/numFmt", "cellXfs/xf");
  const custom = new Map(codes.map((code) => [code.numFmtId, customFormat(decodeEntities(code.formatCode ?? ""))]));
  return styles.map(({ numFmtId }) => custom.get(numFmtId) ?? builtInFormat(Number(numFmtId)));
}

async function readStrings(archive: Archive, file: string): Promise<CellStore> {
  const strings = new CellStore();
  const text = new RichText();
  await archive.scan(file, {
    open: (name) => text.open(name),
    text: (piece) => text.add(piece),
    close(name) {
      text.close(name);
      if (name === "si") strings.pushText(text.take(), false);
    },
  });
  return strings;
}

function toSheet(attributes: Attributes, links: ReadonlyMap<string | undefined, Link>): Sheet {
  const name = decodeEscapes(decodeEntities(attributes.name ?? ""));
  const link = links.get(Object.entries(attributes).find(([key]) => localName(key) === "id")?.[1]);
  return {
    name,
    hidden: (attributes.state ?? "visible") !== "visible",
    file: link?.kind === "worksheet" ? link.file : undefined,
  };
}

export async function readWorkbook(archive: Archive): Promise<Workbook> {
  const main = (await linksOf(archive, "")).find(({ kind }) => kind === "officeDocument")?.file ?? "xl/workbook.xml";
  if (!archive.has(main)) throw archive.fault("this zip archive is no Excel workbook. For zipped CSV, use readCsv.");
  const paths = ["sheets/sheet", "workbook/workbookPr", "workbook/calcPr"];
  const [sheets, [properties], [calculation]] = await elementsOf(archive, main, ...paths);
  if (sheets.length === 0) throw archive.fault("this document is no Excel workbook: it has no sheets.");
  const links = await linksOf(archive, main);
  const linksById = new Map(links.map((link) => [link.id, link]));
  // Some writers list one of these files without writing it.
  const [styles, strings] = ["styles", "sharedStrings"].map((wanted) =>
    links.find(({ kind, file }) => kind === wanted && archive.has(file)),
  );
  return {
    archive,
    sheets: sheets.map((sheet) => toSheet(sheet, linksById)),
    from1904: isTrue(properties?.date1904),
    needsCalculation: isTrue(calculation?.fullCalcOnLoad),
    formats: styles ? await readFormats(archive, styles.file) : [],
    strings: strings ? await readStrings(archive, strings.file) : new CellStore(),
  };
}
