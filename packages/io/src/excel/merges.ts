// A merged area has its value in its first cell only.
import { formatCount } from "@tildeml/core";
import { addressOf, type Range } from "./range";
import { type Cell, type Row, SheetScanner } from "./sheet";
import type { Workbook } from "./workbook";

const MAX_MERGES = 2_000_000;

/** Copies the value of each merged area to its other cells. It must be given all rows, from the top. */
export class MergeFiller {
  /** By the address of their first cell. */
  private readonly areas = new Map<string, Range>();
  /** For each column, the copy that it gets, and down to which row. */
  private readonly copies = new Map<number, { readonly cell: Cell; readonly bottom: number }>();

  /** The areas are listed below the rows, so this takes a pass of its own. */
  static async read(workbook: Workbook, file: string): Promise<MergeFiller> {
    const filler = new MergeFiller();
    const { areas } = filler;
    const addMerge = (area: Range): void => {
      if (areas.set(addressOf(area.top, area.left), area).size <= MAX_MERGES) return;
      throw workbook.archive.fault(`fillMerged takes at most ${formatCount(MAX_MERGES)} merged areas.`);
    };
    await workbook.archive.scan(file, new SheetScanner(workbook, { addRow() {}, addMerge, done: false }, false));
    return filler;
  }

  fill({ number, cells }: Row): Row {
    const { areas, copies } = this;
    for (const [column, { bottom }] of copies) if (bottom < number) copies.delete(column);
    for (const cell of cells) {
      const area = copies.has(cell.column) ? undefined : areas.get(addressOf(number, cell.column));
      if (!area) continue;
      for (let column = area.left; column <= area.right; column++) {
        copies.set(column, { cell: { ...cell, column }, bottom: area.bottom });
      }
    }
    const filled = [
      ...cells.filter(({ column }) => !copies.has(column)),
      ...Array.from(copies.values(), ({ cell }) => cell),
    ];
    return { number, cells: filled.sort((a, b) => a.column - b.column) };
  }
}
