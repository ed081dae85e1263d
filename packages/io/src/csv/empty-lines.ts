import type { Rows } from "./rows";

interface EmptyLine {
  readonly line: number;
  readonly rowBelow: number;
}

/**
 * The first empty line between the header and the last row of a table of one column. The kernels do not report such
 * lines, so they are found from the lines on which the rows start. A file with one above every row is only double-spaced.
 */
export function firstEmptyLine({ columns: [column], lines, partStarts, count }: Rows): EmptyLine | undefined {
  const lineBreaksIn = (row: number): number =>
    column?.kind === "text" ? column.store.text(column.store.codes[row]).split("\n").length - 1 : 0;
  let first: EmptyLine | undefined;
  let gaps = 0;
  const note = (rowBelow: number, line: number): void => {
    gaps++;
    if (!first || rowBelow < first.rowBelow) first = { rowBelow, line };
  };
  for (const [row, hasGap] of partStarts) if (hasGap) note(row, (lines.lineOf(row) as number) - 1);
  for (const { row, line, lineBefore } of lines.jumps()) {
    if (!partStarts.has(row) && line > lineBefore + lineBreaksIn(row - 1) + 1) note(row, line - 1);
  }
  const rowsBelowAnother = [...partStarts.values()].includes(undefined) ? count - partStarts.size : count;
  return gaps > 2 && gaps === rowsBelowAnother ? undefined : first;
}
