// Looks into JSON that has been checked, without reading its values.
import { MAX_COLUMNS } from "../csv/rows";
import { CLOSE_LIST, CLOSE_OBJECT, type JsonCursor, OPEN_LIST, OPEN_OBJECT, type Spot } from "./cursor";

/** A value within an object or a list. */
export interface Member extends Spot {
  /** In a list, the item's number. */
  readonly key: string;
  /** The value's first byte, which tells its kind. */
  readonly first: number;
  readonly size: number;
  /** For a list, the number of items, and their first byte if all have the same. */
  readonly length: number;
  readonly itemFirst: number | undefined;
}

/** Puts the cursor at each value of the list or object at `spot`, for `visit` to pass it, until that returns `false`. */
export function forEachValue(cursor: JsonCursor, spot: Spot, visit: (key: string | number) => unknown): void {
  const isList = cursor.moveTo(spot).peek() === OPEN_LIST;
  const close = isList ? CLOSE_LIST : CLOSE_OBJECT;
  let index = 0;
  for (let more = cursor.enter(close); more; more = cursor.hasNext(close)) {
    const key = isList ? index++ : cursor.readKey();
    cursor.peek();
    if (visit(key) === false) return;
  }
}

function readMember(cursor: JsonCursor, key: string): Member {
  const spot = cursor.spot();
  const first = cursor.peek();
  let length = 0;
  let itemFirst: number | undefined;
  if (first !== OPEN_LIST) cursor.skipValue();
  else {
    forEachValue(cursor, spot, () => {
      itemFirst = length++ === 0 || itemFirst === cursor.peek() ? cursor.peek() : undefined;
      cursor.skipValue();
    });
  }
  return { at: spot.at, line: spot.line, key, first, size: cursor.at - spot.at, length, itemFirst };
}

/** The first members of the list or object at `spot`. By default, just more than a table may have columns. */
export function membersOf(cursor: JsonCursor, spot: Spot, max: number = MAX_COLUMNS + 1): Member[] {
  const members: Member[] = [];
  forEachValue(cursor, spot, (key) => members.push(readMember(cursor, String(key))) < max);
  return members;
}

export function memberNamed(members: readonly Member[], ...keys: string[]): Member | undefined {
  return members.find(({ key }) => keys.includes(key));
}

/** The names in a list of columns. Each may stand in an object that describes the column. */
export function namesIn(cursor: JsonCursor, list: Spot): string[] {
  return membersOf(cursor, list).map((item) => {
    const described = item.first === OPEN_OBJECT ? membersOf(cursor, item) : [];
    return cursor.moveTo(memberNamed(described, "name") ?? memberNamed(described, "id", "label") ?? item).readText();
  });
}
