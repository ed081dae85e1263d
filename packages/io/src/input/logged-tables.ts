// Folders that keep files which do not count, such as those with deleted rows, and a log that says which do.
import { realpath } from "node:fs/promises";
import { basename, dirname, join, relative, sep } from "node:path";
import { invalidFile } from "../files";
import { DELTA_LOG, deltaFiles } from "./delta";
import { entriesOf, kindOf } from "./folder";
import { isHidden, type Part, type TableFiles } from "./part";
import { SINK_LOG, streamingSinkFiles } from "./streaming-sink";

interface Layout {
  /** Follows "the log of". */
  readonly kind: string;
  /** The folder that holds the log. */
  readonly log: string;
  /** What that folder must have, if its name is a common one. */
  readonly logFile?: RegExp;
  /** The names of the table's own files. */
  readonly dataFile: RegExp;
  files(root: string): Promise<TableFiles>;
}

function refused(name: string, read: string): Layout["files"] {
  return (root) => {
    const fault = `this is ${name} table, whose files may hold deleted rows, and its log is not read.`;
    const convert = `spark.read.format("${read}").load(${JSON.stringify(root)}).write.parquet("out")`;
    return Promise.reject(invalidFile(root, `${fault} Convert it in PySpark: ${convert}`));
  };
}

const PARQUET_FILE = /\.parquet$/;

const LAYOUTS: readonly Layout[] = [
  { kind: "the Delta table", log: DELTA_LOG, dataFile: PARQUET_FILE, files: deltaFiles },
  { kind: "the streaming output", log: SINK_LOG, dataFile: /^part-/, files: streamingSinkFiles },
  { kind: "the Hudi table", log: ".hoodie", dataFile: PARQUET_FILE, files: refused("a Hudi", "hudi") },
  {
    kind: "the Iceberg table",
    log: "metadata",
    logFile: /^(v\d+|\d+-[\da-f-]{36})(\.gz)?\.metadata\.json(\.gz)?$/,
    dataFile: PARQUET_FILE,
    files: refused("an Iceberg", "iceberg"),
  },
];

export class LoggedTable {
  /** The columns that the log states, once {@link parts} has read it. */
  columns: TableFiles["columns"] = new Map();
  private live: Map<string, Part> | undefined;

  /** `root` has no links in it. */
  constructor(
    readonly root: string,
    private readonly layout: Layout,
  ) {}

  get kind(): string {
    return this.layout.kind;
  }

  /** The files that count, by path. */
  async parts(): Promise<ReadonlyMap<string, Part>> {
    if (this.live) return this.live;
    const { parts, columns } = await this.layout.files(this.root);
    this.columns = columns;
    this.live = new Map(parts.map((part) => [part.path, part]));
    return this.live;
  }

  /** Whether the log has the say on this file within the table's folder. It has none on a CSV kept there, say. */
  governs(path: string): boolean {
    const folders = relative(this.root, path).split(sep).slice(0, -1);
    return this.layout.dataFile.test(basename(path)) && !folders.some((name) => isHidden(name, true));
  }
}

async function hasLog(folder: string, { log, logFile }: Layout): Promise<boolean> {
  if ((await kindOf(join(folder, log))) !== "folder") return false;
  if (!logFile) return true;
  const entries = await entriesOf(join(folder, log)).catch(() => []);
  return entries.some(({ name }) => logFile.test(name));
}

/** Looks at each folder, and reads each log, only once. */
export class LoggedTables {
  private readonly byFolder = new Map<string, LoggedTable | undefined>();

  /** The table whose own folder this is. */
  async at(folder: string): Promise<LoggedTable | undefined> {
    if (!this.byFolder.has(folder)) {
      const hasEach = await Promise.all(LAYOUTS.map((layout) => hasLog(folder, layout)));
      const layout = LAYOUTS[hasEach.indexOf(true)];
      this.byFolder.set(folder, layout && new LoggedTable(await realpath(folder), layout));
    }
    return this.byFolder.get(folder);
  }

  /** The nearest table that holds this path, which has no links in it. */
  async above(path: string): Promise<LoggedTable | undefined> {
    const folder = dirname(path);
    return folder === path ? undefined : ((await this.at(folder)) ?? this.above(folder));
  }
}
