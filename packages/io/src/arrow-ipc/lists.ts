// Lists of the common types go straight from their buffers into arrays.
import { type ArrayColumn, arrayColumn, MAX_ARRAY_DEPTH, takeRows } from "@tildeml/frame";
import type { DataType } from "@uwdata/flechette";
import { flechette } from "../arrow";
import { childrenOf } from "./arrays";
import { isValid } from "./checks";
import { directColumn, directType, type Piece, rowsOf } from "./direct";
import type { ArrayLoader } from "./loader";

function isList({ typeId }: DataType): boolean {
  const { Type } = flechette();
  return typeId === Type.List || typeId === Type.LargeList || typeId === Type.FixedSizeList;
}

export function isDirectList(type: DataType, depth = 1): boolean {
  if (!isList(type) || depth > MAX_ARRAY_DEPTH) return false;
  const item = childrenOf(type)[0].type;
  return directType(item) !== undefined || isDirectList(item, depth + 1);
}

/** The lists of one depth, and which values of their child are their items. A missing list may have some too. */
interface Layer extends Pick<ArrayColumn, "offsets" | "missing"> {
  /** Each piece's child, as far as it is needed. */
  readonly children: readonly Piece[];
  /** The items' places among the values of all `children`, or nothing if they are all of them. */
  readonly places: Int32Array | undefined;
}

async function readLayer(loader: ArrayLoader, pieces: readonly Piece[]): Promise<Layer> {
  const missing = new Uint8Array(rowsOf(pieces));
  const offsets = new Int32Array(missing.length + 1);
  const starts = new Int32Array(missing.length);
  const children: Piece[] = [];
  let row = 0;
  let before = 0;
  for (const { array, rows } of pieces) {
    const list = await loader.loadWithoutChildren(array, rows);
    const { stride } = list.type as { stride?: number };
    const startOf = (at: number): number => (stride === undefined ? Number(list.offsets[at]) : at * stride);
    loader.checkRows(before + startOf(rows));
    for (let at = 0; at < rows; at++, row++) {
      missing[row] = Number(!isValid(list, at));
      starts[row] = before + startOf(at);
      offsets[row + 1] = offsets[row] + (missing[row] ? 0 : startOf(at + 1) - startOf(at));
    }
    if (startOf(rows) > 0) children.push({ array: array.children[0], rows: startOf(rows) });
    before += startOf(rows);
  }
  return { offsets, missing, children, places: offsets[row] === before ? undefined : placesOf(offsets, starts) };
}

function placesOf(offsets: Int32Array, starts: Int32Array): Int32Array {
  const places = new Int32Array(offsets[starts.length]);
  for (let row = 0, item = 0; row < starts.length; row++) {
    for (let place = starts[row]; item < offsets[row + 1]; place++) places[item++] = place;
  }
  return places;
}

/** `type` must be {@link isDirectList}. */
export async function directLists(loader: ArrayLoader, pieces: readonly Piece[], type: DataType): Promise<ArrayColumn> {
  const { offsets, missing, children, places } = await readLayer(loader, pieces);
  const itemType = childrenOf(type)[0].type;
  const values = isList(itemType)
    ? await directLists(loader, children, itemType)
    : await directColumn(loader, children, itemType);
  return arrayColumn(offsets, places ? takeRows(values, places) : values, missing);
}
