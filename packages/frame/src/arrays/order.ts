import { type Column, columnLength, missingMask } from "../column";
import { concatColumns } from "../concat";
import { keyCodes } from "../keys/codes";
import { valueRanks } from "../keys/sort";

/**
 * For columns of one type, numbers that are equal where the values are, with NaN for a missing value. If `isOrdered`,
 * they also rise with the values.
 */
export function standInNumbers(columns: readonly Column[], isOrdered: boolean): Float64Array[] {
  const all = concatColumns(columns);
  const numbers = Float64Array.from(isOrdered ? valueRanks(all) : keyCodes(all).codes);
  const missing = missingMask(all);
  for (let row = 0; row < numbers.length; row++) if (missing[row]) numbers[row] = NaN;
  let end = 0;
  return columns.map((column) => {
    end += columnLength(column);
    return numbers.subarray(end - columnLength(column), end);
  });
}
