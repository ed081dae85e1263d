import { schemaTypes, type TypeName } from "@tildeml/frame";
import { Source } from "../files";
import { partitionNames, partsOf, TextParts } from "../parts";
import { selectedNames } from "../selection";
import { type ParseOptions, RawColumn } from "../text/raw-column";
import { unguardColumn } from "./cells";
import { distinctNames, namesFromSchema } from "./header";
import type { ValueFormat } from "./kernel/scan";
import { chooseKinds, type NamedColumn } from "./kinds";
import type { CsvSettings } from "./options";
import { Rows } from "./rows";
import { CsvScanner } from "./scan";
import type { DialectOptions } from "./sniff";

/** Reads the cells of a CSV table's wanted columns, from all its parts. */
export class CsvCellReader {
  readonly rows: Rows;
  readonly types: Map<string, TypeName>;
  /** How the kernels read numbers, if they were used. */
  format: ValueFormat | undefined;
  private names: string[] = [];
  private folderNames: string[] = [];
  private sep = ",";

  constructor(
    private readonly source: Source,
    private readonly settings: CsvSettings,
  ) {
    this.types = schemaTypes(settings.schema);
    this.rows = new Rows(source, settings, () => this.choose());
  }

  /** The header's cells, or empty texts if there is none. */
  get header(): string[] {
    const cells = this.rows.names ?? [];
    return [...(this.settings.escapeFormulas ? unguardColumn(cells) : cells)];
  }

  /** The wanted columns, in the file's order. */
  get columns(): NamedColumn[] {
    return this.rows.columns.flatMap((column, j) => (column ? [{ name: this.names[j], column }] : []));
  }

  get parseOptions(): ParseOptions {
    const { settings, source } = this;
    return {
      ...settings,
      types: this.types,
      sep: this.sep,
      nullValues: settings.nullValue === undefined ? undefined : [settings.nullValue].flat(),
      quotes: this.rows.allQuoted ? "everywhere" : undefined,
      unescape: settings.escapeFormulas ? unguardColumn : undefined,
      placeOf: () => ({ path: source.path }),
    };
  }

  /** The columns' names, from the header or the schema. A change of name is reported to `source`. */
  namesOf(header: readonly string[], source: Source): string[] {
    const inFiles = new Map([...this.types].filter(([name]) => !this.folderNames.includes(name)));
    return (!this.settings.header && namesFromSchema(inFiles, header.length)) || distinctNames(source, header);
  }

  async read(): Promise<TextParts> {
    const { source, settings, rows } = this;
    if (settings.columns || !settings.header) this.folderNames = partitionNames(await partsOf(source));
    const prepareColumns = (): ValueFormat => {
      this.format ??= chooseKinds(source, this.columnsOfAnyType(), this.parseOptions);
      return this.format;
    };
    const parts = await TextParts.read(source, this.partScanner(rows, prepareColumns), settings.limit);
    if (!rows.names) throw parts.emptyError();
    rows.close();
    return parts;
  }

  /** Goes through the file again, to get the text of these columns. */
  async readAsText(parts: TextParts, wanted: readonly NamedColumn[]): Promise<void> {
    const { source } = this;
    const names = new Set(wanted.map(({ name }) => name));
    const again = new Rows(source, this.settings, () => this.names.map((name) => names.has(name)));
    const warnings = source.warnings.length;
    await parts.forEach(this.partScanner(again, () => ({ dec: ".", nullNumbers: [] })));
    source.warnings.length = warnings;
    const isSame = again.count === this.rows.count && again.cellCount === this.rows.cellCount;
    if (!isSame) throw source.fault("the file changed while it was being read.");
    for (const [j, column] of again.columns.entries()) this.rows.columns[j] = column ?? this.rows.columns[j];
  }

  /** The cells, or their samples, of the columns that are not wanted, from at most `limit` rows. */
  async readSkipped(limit: number): Promise<RawColumn[]> {
    const { source, settings, rows } = this;
    const columns = this.names.filter((_, j) => !rows.columns[j]);
    if (columns.length === 0) return [];
    const reader = new CsvCellReader(source, { ...settings, columns, limit: Math.min(limit, rows.count) });
    const warnings = source.warnings.length;
    await reader.read();
    source.warnings.length = warnings;
    return reader.columns.map(({ name, column }) => new RawColumn(source, name, column.store, this.parseOptions));
  }

  private choose(): boolean[] {
    const { columns } = this.settings;
    this.names = this.namesOf(this.header, new Source(""));
    const wanted = new Set(selectedNames(columns, [...this.names, ...this.folderNames]));
    return this.names.map((name) => wanted.has(name));
  }

  /** All but a first column that may hold row names, which are text. */
  private columnsOfAnyType(): NamedColumn[] {
    const mayBeRowNames = this.settings.rowNames ?? (this.settings.header && this.rows.names?.[0] === "");
    return this.columns.filter(({ name }) => !mayBeRowNames || name !== this.names[0]);
  }

  /** A function that reads the source's current part into `rows`, and returns how many rows there then are. */
  private partScanner(rows: Rows, prepareColumns: () => ValueFormat): () => Promise<number> {
    const { source, settings } = this;
    let stated: DialectOptions = { ...settings, escape: settings.escape ?? settings.quote };
    return async () => {
      const scanner = new CsvScanner(source, stated, rows, prepareColumns);
      const dialect = await scanner.read(settings.encoding);
      // Later parts reuse this dialect: they may be too short to guess from, and a row might be mistaken for a title.
      const { sep, isAligned } = dialect;
      if (rows.names) stated = { ...stated, sep, isAligned, skip: settings.skip ?? 0 };
      if (rows.count > 0) stated = { ...stated, joinsTimes: dialect.joinsTimes };
      this.sep = stated.sep ?? this.sep;
      return rows.count;
    };
  }
}
