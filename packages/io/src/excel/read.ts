import { basename } from "node:path";
import { ownArguments, withCallerStack } from "@tildeml/core";
import type { DataFrame } from "@tildeml/frame";
import type { Source } from "../files";
import { type RandomAccess, type ReadInput, withRandomAccess, withSource } from "../input";
import { TextParts } from "../parts";
import { Archive } from "./archive";
import { chooseSheet } from "./choose-sheet";
import { SheetColumns } from "./columns";
import { MergeFiller } from "./merges";
import { checkExcelOptions, type ExcelSettings, type ReadExcelOptions } from "./options";
import { WHOLE_SHEET } from "./range";
import { SheetScanner } from "./sheet";
import { TableRows } from "./table-rows";
import { typedTable } from "./typing";
import { readWorkbook } from "./workbook";

export type { ReadExcelOptions } from "./options";

/**
 * Reads a sheet of an Excel workbook (.xlsx or .xlsm), or the same sheet of several. It works out the header's row and
 * each column's type, and lists its doubts in `df.warnings`.
 *
 * @example
 * const df = await readExcel("sales.xlsx", { sheet: "2024", range: "B3:F" });
 */
export function readExcel(...given: [input: ReadInput, options?: ReadExcelOptions]): Promise<DataFrame> {
  return withCallerStack(async () => {
    const [input, options] = ownArguments("readExcel", given, 2);
    const settings = checkExcelOptions(options);
    return withSource("readExcel", input, (source) => read(source, settings, options?.header !== undefined));
  });
}

async function scanWorkbook(
  source: Source,
  file: RandomAccess,
  settings: ExcelSettings,
  columns: SheetColumns,
): Promise<void> {
  const workbook = await readWorkbook(await Archive.open(source, file));
  const sheet = await chooseSheet(source, workbook, settings.sheet);
  const filler = settings.fillMerged ? await MergeFiller.read(workbook, sheet.file) : undefined;
  const rows = new TableRows(source, settings, columns, filler);
  await workbook.archive.scan(sheet.file, new SheetScanner(workbook, rows, settings.trim));
  rows.finish();
}

/** Excel keeps such a file beside a workbook for as long as that is open. */
const isLockFile = (path: string): boolean => basename(path).startsWith("~$");

async function read(source: Source, settings: ExcelSettings, isHeaderStated: boolean): Promise<DataFrame> {
  const columns = new SheetColumns(source, settings);
  const scan = async (isSingleFile: boolean): Promise<number> => {
    if (isSingleFile || !isLockFile(source.path)) {
      await withRandomAccess(source, source.path, (file) => scanWorkbook(source, file, settings, columns));
    }
    return columns.rows;
  };
  // With a limit of 0, the parts would be opened as text to see whether they are empty.
  const parts = await TextParts.read(source, scan, settings.limit === 0 ? 1 : settings.limit);
  if (parts.parts.length === 0) throw parts.emptyError();
  if (columns.isEmpty) {
    const isPart = settings.skip !== undefined || settings.range !== WHOLE_SHEET;
    throw source.fault(isPart ? "the sheet has no data within the range and skip options." : "the sheet is empty.");
  }
  const { table, skipped } = typedTable(source, parts, columns, settings, isHeaderStated);
  return parts.finish(table, settings.schema, { columns: settings.columns, skipped });
}
