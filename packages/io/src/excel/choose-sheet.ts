import { plural, quote, quoteList, TildemlError } from "@tildeml/core";
import type { Source } from "../files";
import { SheetScanner } from "./sheet";
import type { Sheet, Workbook } from "./workbook";

export type Worksheet = Sheet & { readonly file: string };

const isWorksheet = (sheet: Sheet): sheet is Worksheet => sheet.file !== undefined;
/** The warning about other sheets names no more than this, so no more are opened. */
const MAX_NAMED = 5;

async function holdsData(workbook: Workbook, { file }: Worksheet): Promise<boolean> {
  const listener = {
    done: false,
    addRow(): void {
      this.done = true;
    },
  };
  await workbook.archive.scan(file, new SheetScanner(workbook, listener, true));
  return listener.done;
}

/** The first sheet with data, and a visible one if there is any. */
async function defaultSheet(source: Source, workbook: Workbook): Promise<Worksheet> {
  const withData: Worksheet[] = [];
  for (const sheet of workbook.sheets.filter(isWorksheet).sort((a, b) => Number(a.hidden) - Number(b.hidden))) {
    if (await holdsData(workbook, sheet)) withData.push(sheet);
    if (withData.length > MAX_NAMED) break;
  }
  const [first, ...others] = withData;
  if (!first) throw source.fault("the workbook is empty.");
  if (others.length > 0) {
    const names = quoteList(others.map(({ name }) => name));
    const message = `sheet ${quote(first.name)} was read, but there is more data in ${names}.`;
    source.warn("OTHER_SHEETS", `${message} Choose with the sheet option.`);
  }
  return first;
}

/** `wanted` is a name, in which case does not count as in Excel, or a position from 1. */
export async function chooseSheet(source: Source, workbook: Workbook, wanted?: string | number): Promise<Worksheet> {
  if (wanted === undefined) return defaultSheet(source, workbook);
  const { sheets } = workbook;
  const sheet =
    typeof wanted === "number"
      ? sheets[wanted - 1]
      : (sheets.find(({ name }) => name === wanted) ??
        sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()));
  if (!sheet) {
    const listed = `It has ${plural(sheets.length, "sheet")}: ${quoteList(sheets.map(({ name }) => name))}.`;
    const named = typeof wanted === "number" ? wanted : quote(wanted);
    throw new TildemlError("INVALID_OPTION", `${source.path} has no sheet ${named}. ${listed}`);
  }
  if (!isWorksheet(sheet)) throw source.fault(`sheet ${quote(sheet.name)} has no cells. It may be a chart.`);
  return sheet;
}
