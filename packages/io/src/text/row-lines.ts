import { GrowableArray } from "../growable";

/** The line on which each row starts. Rows on consecutive lines, as most are, take no memory. */
export class RowLines {
  length = 0;
  private readonly firstRows = new GrowableArray(new Int32Array(16));
  private readonly firstLines = new GrowableArray(new Float64Array(16));
  private nextLine = NaN;

  /** Adds `count` rows, on this line and those after it. */
  push(line: number, count = 1): void {
    if (line !== this.nextLine) {
      this.firstRows.push(this.length);
      this.firstLines.push(line);
    }
    this.length += count;
    this.nextLine = line + count;
  }

  /** Each row that is not on the line after the row before it, with its own line and that row's. */
  *jumps(): Generator<{ row: number; line: number; lineBefore: number }> {
    const rows = this.firstRows.toArray();
    const lines = this.firstLines.toArray();
    for (let run = 1; run < rows.length; run++) {
      yield { row: rows[run], line: lines[run], lineBefore: lines[run - 1] + rows[run] - rows[run - 1] - 1 };
    }
  }

  lineOf(row: number): number | undefined {
    const firstRows = this.firstRows.toArray();
    const run = firstRows.findLastIndex((first) => first <= row);
    return run < 0 ? undefined : this.firstLines.toArray()[run] + row - firstRows[run];
  }
}
