// Arrow's lists of plain values, from what apache-arrow or flechette decodes.
import { arrayColumn, checkItemCount } from "./arrays/build";
import { isMissingCell } from "./cells";
import type { ArrayColumn, Column } from "./column";
import { concatColumns } from "./concat";

/** At most so many items are gathered on the heap. */
const ITEMS_AT_ONCE = 2 ** 20;

/** The lists of one depth. */
interface Layer {
  readonly offsets: number[];
  readonly missing: number[];
}

/** The values are lists within lists, `depth` deep. `columnOf` makes a column of some items, with `before` before them. */
export function decodedLists(
  values: Iterable<unknown>,
  depth: number,
  columnOf: (items: readonly unknown[], before: number) => Column,
): ArrayColumn {
  const layers = Array.from({ length: depth }, (): Layer => ({ offsets: [0], missing: [] }));
  const pieces: Column[] = [];
  const items: unknown[] = [];
  const flush = (): void => {
    const before = pieces.length * ITEMS_AT_ONCE;
    checkItemCount(before + items.length);
    pieces.push(columnOf(items.splice(0), before));
  };
  const addList = (list: unknown, level: number): void => {
    const { offsets, missing } = layers[level];
    let end = offsets[offsets.length - 1];
    for (const entry of isMissingCell(list) ? [] : (list as Iterable<unknown>)) {
      if (level + 1 < depth) addList(entry, level + 1);
      else if (items.push(entry) === ITEMS_AT_ONCE) flush();
      end++;
    }
    offsets.push(end);
    missing.push(Number(isMissingCell(list)));
  };
  for (const list of values) addList(list, 0);
  flush();
  const wrap = (inner: Column, { offsets, missing }: Layer): Column =>
    arrayColumn(Int32Array.from(offsets), inner, Uint8Array.from(missing));
  return layers.reduceRight(wrap, concatColumns(pieces)) as ArrayColumn;
}
