// pandas writes a table as an object of objects, by column or by row. Nothing in the file says which.
import { QUOTE } from "../text/decode";
import { type JsonCursor, LETTER_N, OPEN_LIST, OPEN_OBJECT } from "./cursor";
import { type Member, membersOf } from "./members";

export type Orient = "columns" | "index";

export interface Orientation {
  readonly orient: Orient;
  readonly isSure: boolean;
}

/** How many of the outer and of the inner keys are looked at. */
const SAMPLE = 200;
/** More outer keys than this, and than inner ones, are more likely rows than columns. */
const USUAL_COLUMNS = 20;
/** A number, a date, or the tuple of an index of several levels. */
const ROW_LABEL = /^-?\d+(\.\d+)?$|^\d{4}-\d\d|^[([]/;
const YEAR = /^(19|20)\d\d$/;
const BOOLEAN_FIRSTS = Buffer.from("tf");

export const isRowLabel = (key: string): boolean => ROW_LABEL.test(key);

function kindOf({ first }: Member): number | string {
  if (first === QUOTE || first === OPEN_LIST || first === OPEN_OBJECT) return first;
  return BOOLEAN_FIRSTS.includes(first) ? "boolean" : "number";
}

function isOfOneKind(cells: readonly Member[]): boolean {
  return new Set(cells.filter(({ first }) => first !== LETTER_N).map(kindOf)).size <= 1;
}

/** Whether the members are all numbers, all texts or all booleans, as in a Series of pandas. */
export function areOfOnePlainKind(members: readonly Member[]): boolean {
  const arePlain = members.every(({ first }) => first !== OPEN_LIST && first !== OPEN_OBJECT);
  return members.length > 0 && arePlain && isOfOneKind(members);
}

/** Whether the members, which are all objects, are columns or rows. Nothing if they do not look like a table. */
export function orientationOf(cursor: JsonCursor, outer: readonly Member[]): Orientation | undefined {
  const groups = outer.slice(0, SAMPLE).map((member) => membersOf(cursor, member, SAMPLE));
  const cells = groups.flat();
  const byKey = new Map(cells.map(({ key }): [string, Member[]] => [key, []]));
  for (const cell of cells) byKey.get(cell.key)?.push(cell);
  const innerKeys = [...byKey.keys()];
  const outerLabels = outer.every(({ key }) => isRowLabel(key));
  const innerLabels = innerKeys.every(isRowLabel);
  const shareKeys = outer.length === 1 ? innerLabels : cells.length >= 1.5 * byKey.size;
  if (!shareKeys && !outerLabels) return undefined;
  if (innerLabels && !outerLabels) {
    const mayBeColumns = innerKeys.length > 0 && innerKeys.every((key) => YEAR.test(key));
    return { orient: "columns", isSure: !mayBeColumns };
  }
  // A column's values are of one kind, and a row's often are not.
  const mayBeColumns = groups.every(isOfOneKind);
  if (mayBeColumns !== [...byKey.values()].every(isOfOneKind)) {
    return { orient: mayBeColumns ? "columns" : "index", isSure: outerLabels };
  }
  if (outerLabels && !innerLabels) return { orient: "index", isSure: outer[0].key === "0" };
  const isRagged = cells.length < groups.length * byKey.size;
  const isLong = outer.length > Math.max(byKey.size, USUAL_COLUMNS) && byKey.size < SAMPLE;
  return { orient: isRagged || isLong ? "index" : "columns", isSure: false };
}
