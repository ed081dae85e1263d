import { type Column, columnLength, isNumberColumn, missingMask } from "../column";
import { concatColumns } from "../concat";
import { keyCodes } from "../keys/codes";
import { valueRanks } from "../keys/sort";

/**
 * For columns of one type, numbers that are equal where the values are, with NaN for a missing value. If `isOrdered`,
 * they also rise with the values.
 */
export function standInNumbers(columns: readonly Column[], isOrdered: boolean): Float64Array[] {
  if (columns.every(isNumberColumn)) return columns.map(({ values }) => values);
  const all = concatColumns(columns);
  const numbers = new Float64Array(isOrdered ? valueRanks(all) : keyCodes(all).codes);
  const missing = missingMask(all);
  for (let row = 0; row < numbers.length; row++) if (missing[row]) numbers[row] = NaN;
  let end = 0;
  return columns.map((column) => {
    end += columnLength(column);
    return numbers.subarray(end - columnLength(column), end);
  });
}

/** Whether the number at `position` is greater, or with `sign` -1 less, than that at `best`, which is -1 at first. */
export function beats(numbers: Float64Array, position: number, best: number, sign: 1 | -1): boolean {
  return best < 0 ? !Number.isNaN(numbers[position]) : sign * numbers[position] > sign * numbers[best];
}
