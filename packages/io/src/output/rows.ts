// Writes a table as rows of text. The formats differ only in their `RowFormat`.
import { NEVER, PAIRS } from "../../kernels/write/kinds";
import { type WriteBytes, writeFile } from "../atomic";
import { powerTables } from "../csv/kernel/powers";
import { Records } from "../kernel-records";
import { Arena } from "./arena";
import { checkField, KIND_OF_TYPE, MAX_CELL_BYTES, stageField, type TextField } from "./fields";
import { FIELD, OVERRUN_BYTES, ROW_RANGE, type WriteWorkspace } from "./layout";
import { packingOf } from "./names";
import { writePacked } from "./packing";
import { guessBytes, roughBytes, rowRanges } from "./sizes";
import { type Staging, type Wave, writeWaves } from "./waves";

export interface RowFormat {
  readonly fields: readonly TextField[];
  readonly rowEnd: string;
  /** What comes before and after all rows. */
  readonly head?: string;
  readonly tail?: string;
  /** So many bytes are left off the start of the first row: the comma, in a JSON list. */
  readonly skippedBytes?: number;
  readonly nullText?: string;
  /** What takes the place of a row that has nothing but separators. */
  readonly emptyRow?: string;
  readonly separator?: string;
  readonly decimalMark?: string;
}

/** About how much of the table a wave takes. Its text is a few times that. */
const WAVE_BYTES = 2 ** 22;
/** A wave is cut into at most this many tasks, of at least this much text. */
const MAX_TASKS = 32;
const MIN_TASK_BYTES = 2 ** 18;

/** Tells the kernel all that stays the same from wave to wave. */
function describe(workspace: WriteWorkspace, format: RowFormat): Records<(typeof FIELD)[number]> {
  const { fields, rowEnd, nullText = "", emptyRow, separator = ",", decimalMark = "." } = format;
  const constants = new Arena(workspace);
  const records = new Records(workspace, FIELD, fields.length);
  for (const [j, { column, before, quoting = NEVER, asPairs }] of fields.entries()) {
    records.set(j, { kind: asPairs ? PAIRS : KIND_OF_TYPE[column.type], quoting, before: constants.store(before) });
  }
  workspace.set({
    fields: records.address(0),
    fieldCount: fields.length,
    rowEnd: constants.store(rowEnd),
    nullText: constants.store(nullText),
    emptyRow: emptyRow ? constants.store(emptyRow) : 0,
    separator: separator.charCodeAt(0),
    decimalMark: decimalMark.charCodeAt(0),
    powers: constants.copy(powerTables().wide),
  });
  return records;
}

/** The most that a row can take, apart from its texts and the numbers in its vectors. */
function fixedRowBytes({ fields, rowEnd, nullText = "" }: RowFormat): number {
  const nullBytes = Buffer.byteLength(nullText);
  const cellBytes = ({ column, before }: TextField): number =>
    Buffer.byteLength(before) + Math.max(nullBytes, MAX_CELL_BYTES[column.type === "vector" ? "vector" : "number"]);
  return fields.reduce((sum, field) => sum + cellBytes(field), rowEnd.length);
}

/** Cuts a wave's rows into tasks of about equal size, each with room for its text. Returns their number. */
function cutTasks(ranges: Records<(typeof ROW_RANGE)[number]>, rowBytes: Float64Array, output: Arena): number {
  let total = 0;
  for (let row = 0; row < rowBytes.length; row++) total += rowBytes[row];
  const taskBytes = Math.max(MIN_TASK_BYTES, total / MAX_TASKS);
  let tasks = 0;
  for (let to = 0; to < rowBytes.length; tasks++) {
    const from = to;
    let bytes = 0;
    while (to < rowBytes.length && bytes < taskBytes) bytes += rowBytes[to++];
    ranges.set(tasks, { from, to, output: output.take(bytes + OVERRUN_BYTES) });
  }
  return tasks;
}

function* stageRows(staging: Staging, rows: number, format: RowFormat, write: WriteBytes): Generator<Wave> {
  const { workspace } = staging;
  const { fields } = format;
  const records = describe(workspace, format);
  const ranges = new Records(workspace, ROW_RANGE, MAX_TASKS);
  workspace.set({ tasks: ranges.address(0) });
  const fixedBytes = fixedRowBytes(format);
  const fullness = (from: number, to: number): number =>
    fields.reduce((sum, { column }) => sum + roughBytes(column, from, to), 0) / WAVE_BYTES;
  for (const [from, to] of rowRanges(rows, Math.ceil((4 * WAVE_BYTES) / fixedBytes), fullness)) {
    const rowBytes = staging.input.doubles(to - from).fill(fixedBytes);
    for (const [j, field] of fields.entries()) records.set(j, stageField(staging, field, from, rowBytes));
    const tasks = cutTasks(ranges, rowBytes, staging.output);
    const textOf = (task: number): Uint8Array => {
      const start = ranges.get(task, "output") + (from === 0 && task === 0 ? (format.skippedBytes ?? 0) : 0);
      return workspace.view(Uint8Array, start, ranges.get(task, "end") - start);
    };
    const collect = (): (() => Promise<void>) => {
      const pieces = Array.from({ length: tasks }, (_, task) => textOf(task));
      return () => write(pieces);
    };
    yield { tasks, collect };
  }
}

/** Writes the file atomically, and compressed if its name says so. */
export function writeRows(path: string, overwrite: boolean, rows: number, format: RowFormat): Promise<void> {
  const { fields, head, tail } = format;
  for (const field of fields) checkField(field);
  const columns = fields.map(({ column }) => column);
  return writeFile(path, overwrite, (writeToFile) =>
    writePacked(packingOf(path), writeToFile, async (write) => {
      if (head) await write([Buffer.from(head)]);
      await writeWaves("writeRows", guessBytes(columns, rows), (staging) => stageRows(staging, rows, format, write));
      if (tail) await write([Buffer.from(tail)]);
    }),
  );
}
