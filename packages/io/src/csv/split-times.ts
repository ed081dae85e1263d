// R's write.table puts no quotes around a timestamp, so where spaces separate the cells, it looks like two.
import type { Words } from "./spaces";

export const isDateAndTime = (first: string, second: string): boolean =>
  /^\d{4}-\d\d-\d\d$/.test(first) && /^\d\d:\d\d(:\d\d(\.\d+)?)?$/.test(second);

const startsTimestamp = ({ cells, quoted }: Words, j: number): boolean =>
  j >= 0 && !quoted[j] && !quoted[j + 1] && isDateAndTime(cells[j], cells[j + 1] ?? "");

/** The line with each date and its time of day as one cell. */
export function withTimesJoined<Line extends Words>(line: Line): Line {
  const isKept = (_: unknown, j: number): boolean => !startsTimestamp(line, j - 1);
  const cells = line.cells.map((cell, j) => (startsTimestamp(line, j) ? `${cell} ${line.cells[j + 1]}` : cell));
  return { ...line, cells: cells.filter(isKept), quoted: line.quoted.filter(isKept) };
}

/** Whether the first cells count the rows, from `first`. */
export const countsFrom = (first: number, rows: readonly Pick<Words, "cells">[]): boolean =>
  rows.every(({ cells }, i) => cells[0] === String(first + i));

/** Whether a date and the time after it are one cell. With "unclear" they are two if the rows have names. */
export function judgeTimes(
  lines: readonly Words[],
  { header, rowNames }: { readonly header: boolean; readonly rowNames?: boolean },
): "joined" | "apart" | "unclear" {
  const rows = lines.slice(Number(header));
  const joined = rows.map(withTimesJoined);
  const allHave = (some: readonly Words[], width: number): boolean => some.every(({ cells }) => cells.length === width);
  if (joined.every(({ cells }, i) => cells.length === rows[i].cells.length)) return "apart";
  if (!header)
    return !allHave(rows, rows[0].cells.length) && allHave(joined, joined[0].cells.length) ? "joined" : "apart";

  const names = lines[0].cells;
  // R quotes the row names whenever it quotes the header.
  const isQuotedLikeNames = !lines[0].quoted[0] || rows.every(({ quoted }) => quoted[0]);
  const mayHaveRowNames = rowNames ?? (isQuotedLikeNames && (countsFrom(0, rows) || countsFrom(1, rows)));
  if (mayHaveRowNames && allHave(rows, names.length + 1)) {
    const at = rows[0].cells.findIndex((_, j) => startsTimestamp(rows[0], j));
    const areNamedApart = /dat|day/i.test(names[at - 1] ?? "") && /time|hour/i.test(names[at]);
    return rowNames || areNamedApart || !allHave(joined, names.length) ? "apart" : "unclear";
  }
  if (allHave(joined, names.length)) return !rowNames && names.length > 1 ? "joined" : "apart";
  const hasRowNames = mayHaveRowNames || (rowNames === undefined && lines.every(({ quoted }) => quoted[0]));
  return hasRowNames && allHave(joined, names.length + 1) ? "joined" : "apart";
}
