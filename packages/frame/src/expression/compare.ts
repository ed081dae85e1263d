import { standInNumbers } from "../arrays/order";
import { mismatch } from "../arrays/widen";
import { type Column, columnLength, holdsLists, isNumberColumn, missingMask, type NumberColumn } from "../column";
import { concatColumns } from "../concat";
import { keyCodes } from "../keys/codes";
import { compareCodePoints } from "../keys/ranks";
import { besideText } from "../list-text";
import { unifyStrictly, unifyValues } from "./coerce";
import { mapRows } from "./map-rows";
import { type Arg, rowMask, type Scope, shortSql } from "./scope";
import type { Call } from "./tree";

/** SQL's three truth values, a byte for each row. In this order, AND is the lesser of two and OR the greater. */
export type Truths = Uint8Array;
export const FALSE = 0;
export const UNKNOWN = 1;
export const TRUE = 2;

/** Packs a comparison's four results into a byte, two bits each: for a missing value, less, equal and greater. */
const outcomes = (less: number, equal: number, greater: number): number =>
  UNKNOWN | (less << 2) | (equal << 4) | (greater << 6);

export const COMPARISONS: ReadonlyMap<string, number> = new Map([
  ["==", outcomes(FALSE, TRUE, FALSE)],
  ["=", outcomes(FALSE, TRUE, FALSE)],
  ["<=>", outcomes(FALSE, TRUE, FALSE)],
  ["!=", outcomes(TRUE, FALSE, TRUE)],
  ["<", outcomes(TRUE, FALSE, FALSE)],
  ["<=", outcomes(TRUE, TRUE, FALSE)],
  [">", outcomes(FALSE, FALSE, TRUE)],
  [">=", outcomes(FALSE, TRUE, TRUE)],
]);

function compareNumbers(out: Truths, a: Float64Array, b: Float64Array, table: number): void {
  const maskA = rowMask(a);
  const maskB = rowMask(b);
  for (let row = 0; row < out.length; row++) {
    const x = a[row & maskA];
    const y = b[row & maskB];
    out[row] = (table >> (+(x < y) * 2 + +(x === y) * 4 + +(x > y) * 6)) & 3;
  }
}

const ZERO = new Float64Array(1);
const compareLongs = (a: bigint, b: bigint): number => Number(a - b);

/** `genres = 'Drama'` is most likely a search among the items. */
function refuseItemOfArray(node: Call, args: readonly Arg[]): void {
  const array = args.find(({ column }) => column.type === "array");
  const item = args.find(({ column, untypedNull }) => !holdsLists(column) && !untypedNull);
  if (!array || !item) return;
  throw mismatch(
    () => shortSql(node),
    array,
    item,
    `To look for an item, write array_contains(${shortSql(array.expr)}, item).`,
  );
}

/** Text that the JSON text of no list can equal. */
const isItemText = ({ expr }: Arg): boolean =>
  expr.kind === "literal" && expr.type === "string" && /^[^[]/.test(String(expr.value ?? ""));

function comparable(scope: Scope, node: Call, given: readonly Arg[]): Column[] {
  const args = besideText(given);
  if (node.name === "==" || node.name === "in")
    refuseItemOfArray(node, given.slice(1).every(isItemText) ? given : args);
  const toOneType = args.some(({ column }) => holdsLists(column)) ? unifyStrictly : unifyValues;
  return toOneType(
    () => shortSql(node),
    args,
    () => scope,
  );
}

export function compare(scope: Scope, node: Call, args: readonly Arg[]): Truths {
  const [left, right] = comparable(scope, node, args);
  const table = COMPARISONS.get(node.name) as number;
  const out = new Uint8Array(scope.rows);
  if (isNumberColumn(left)) compareNumbers(out, left.values, (right as NumberColumn).values, table);
  else if (left.type === "array") {
    const [a, b] = standInNumbers([left, right], /^[<>]=?$/.test(node.name));
    compareNumbers(out, a, b, table);
  } else {
    const row = left.type === "long" ? compareLongs : compareCodePoints;
    const signs = mapRows(scope, node, [left, right], { type: "double", row }) as NumberColumn;
    compareNumbers(out, signs.values, ZERO, table);
  }
  if (node.name !== "<=>") return out;
  const a = missingMask(left);
  const b = missingMask(right);
  return out.map((truth, row) => (truth !== UNKNOWN ? truth : (a[row & rowMask(a)] & b[row & rowMask(b)]) * TRUE));
}

/** `x IN (…)`. The list's constants go into one lookup table, so a long list costs no more per row than a short one. */
export function isIn(scope: Scope, node: Call, args: readonly Arg[]): Truths {
  const [subject, ...list] = comparable(scope, node, args);
  const { codes, size } = keyCodes(
    concatColumns([scope.broadcast(subject), ...list.filter((item) => columnLength(item) === 1)]),
  );
  const listed = codes.subarray(scope.rows);
  const truthOf = new Uint8Array(size).fill(listed.includes(0) ? UNKNOWN : FALSE);
  for (const code of listed) truthOf[code] = TRUE;
  truthOf[0] = list.length > 0 ? UNKNOWN : FALSE;
  const out = new Uint8Array(scope.rows);
  for (let row = 0; row < out.length; row++) out[row] = truthOf[codes[row]];
  for (const [i, column] of list.entries()) {
    if (columnLength(column) === 1) continue;
    const equal = compare(scope, { ...node, name: "==" }, [
      { ...args[0], column: subject },
      { ...args[i + 1], column },
    ]);
    for (let row = 0; row < out.length; row++) out[row] = Math.max(out[row], equal[row]);
  }
  return out;
}

/** The rows at which `truths` holds `truth`, or with `wanted` false, anything else. */
export function rowsAt(truths: Truths, truth: number, wanted = true): Int32Array {
  const rows = new Int32Array(truths.length + 1);
  const flip = wanted ? 0 : 1;
  let count = 0;
  for (let row = 0; row < truths.length; row++) {
    rows[count] = row;
    count += +(truths[row] === truth) ^ flip;
  }
  return count * 4 < truths.length ? rows.slice(0, count) : rows.subarray(0, count);
}
