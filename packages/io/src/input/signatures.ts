// The formats that users mistake for one another, how each starts, and what to do with it.
// biome-ignore-all lint/suspicious/noControlCharactersInRegex: the marks of binary formats are made of them

export type Format = "text" | "parquet" | "arrow" | "excel";

export interface Signature {
  /** Follows "this is". */
  readonly name: string;
  /** A sentence, in which FILE stands for the quoted path. */
  readonly advice: string;
  /** The reader that takes it. */
  readonly format?: Format;
  /** Tested on the first bytes, as Latin-1. No text file of a table starts so. */
  readonly start?: RegExp;
  /** A start that text could have too, and that counts only if the bytes are not text. */
  readonly weakStart?: RegExp;
  /** For a format without a mark, or within packing that is not read. It too counts only if the bytes are not text. */
  readonly ending?: RegExp;
  /** Tested on the names of a zip archive's members. */
  readonly member?: RegExp;
}

const TO_PARQUET = '.to_parquet("out.parquet")';
const inPython = (code: string): string => `Convert it in Python: ${code}`;
const withPandas = (read: string): string => inPython(`import pandas as pd; pd.${read}${TO_PARQUET}`);
const withReadstat = (read: string): string => inPython(`import pyreadstat; pyreadstat.${read}[0]${TO_PARQUET}`);
const inR = (read: string): string => `Convert it in R: write.csv(${read}, "out.csv", row.names = FALSE)`;
const inShell = (command: string): string => `Unpack it first: ${command}`;

const READABLE: Signature[] = [
  { name: "a Parquet file", format: "parquet", start: /^PAR1\x15/, weakStart: /^PAR[1E]/, advice: "Use readParquet." },
  {
    name: "an Arrow or Feather file",
    format: "arrow",
    start: /^ARROW1\0\0|^\xff{4}..[\0-\x0f]\0/s,
    advice: "Use readArrow.",
  },
  { name: "an Excel workbook", format: "excel", member: /xl\/(_rels\/)?workbook\.xml/, advice: "Use readExcel." },
];

/** R packs these itself, and reads them packed. */
export const R_FILES: Signature[] = [
  {
    name: "an .rds file of R",
    start: /^X\n\0\0\0[\x02\x03]|^B\n[\x02\x03]\0\0\0|^A\r?\n[23]\r?\n\d{6}\r?\n(131840|197888)\r?\n/,
    ending: /\.rds$/i,
    advice: inR("readRDS(FILE)"),
  },
  {
    name: "an .RData file of R",
    start: /^RD([XAB])[23]\r?\n\1\r?\n/,
    ending: /\.(rda|rdata)$/i,
    advice: inR("get(load(FILE)[1])"),
  },
];

const STATISTICS: Signature[] = [
  { name: "an fst file of R", weakStart: /^.{44}PAAP/s, ending: /\.fst$/i, advice: inR("fst::read_fst(FILE)") },
  { name: "a qs file of R", start: /^\x0b\x0e\x0a\x0c/, ending: /\.qs$/i, advice: inR("qs::qread(FILE)") },
  { name: "a qs2 file of R", start: /^\x0b\x0e\x0a\xc1/, advice: inR("qs2::qs_read(FILE)") },
  { name: "a qdata file of R's qs2", start: /^\x0b\x0e\x0a\xcd/, advice: inR("qs2::qd_read(FILE)") },
  {
    name: "an SPSS file (.sav or .zsav)",
    weakStart: /^\$FL[23]/,
    advice: withReadstat("read_sav(FILE, apply_value_formats=True)"),
  },
  {
    name: "an SPSS portable file (.por)",
    start: /^.{40}ASCII SPSS PORT FILE.{0,500}SPSSPORT/s,
    advice: withReadstat("read_por(FILE)"),
  },
  {
    name: "a Stata file (.dta)",
    start: /^<stata_dta><header>/,
    weakStart: /^[\x66-\x73][\x01\x02]\x01/,
    advice: withPandas("read_stata(FILE)"),
  },
  {
    name: "a SAS file (.sas7bdat)",
    start: /^\0{12}\xc2\xea\x81\x60/,
    advice: withReadstat("read_sas7bdat(FILE)"),
  },
  {
    name: "a SAS transport file (.xpt)",
    start: /^HEADER RECORD\*{7}LIB(RARY|V8) +HEADER RECORD!/,
    advice: withReadstat("read_xport(FILE)"),
  },
  {
    name: "a MATLAB file (.mat)",
    weakStart: /^MATLAB [\d.]+ MAT-file/,
    advice: 'Convert it in MATLAB or Octave: csvwrite("out.csv", getfield(load(FILE), "VARIABLE"))',
  },
];

const OTHER_TABLES: Signature[] = [
  { name: "an ORC file", weakStart: /^ORC/, advice: withPandas("read_orc(FILE)") },
  {
    name: "an Avro file",
    start: /^Obj\x01.*avro\.(schema|codec)/s,
    advice: inPython('import polars as pl; pl.read_avro(FILE).write_parquet("out.parquet")'),
  },
  { name: "a Feather file of version 1", weakStart: /^FEA1/, advice: withPandas("read_feather(FILE)") },
  {
    name: "a Python pickle",
    start: /^\x80[\x02-\x05]|^ccopy_reg\n_reconstructor\n|^\([dl]p[01]\n[(SVIF]/,
    advice: `Loading one runs its code. If you trust it, convert it in Python: import pandas as pd; pd.DataFrame(pd.read_pickle(FILE))${TO_PARQUET}`,
  },
  { name: "an HDF5 file", start: /^\x89HDF\r\n/, advice: withPandas("read_hdf(FILE)") },
  {
    name: "a NumPy array (.npy)",
    start: /^\x93NUMPY[\x01-\x03]/,
    advice: inPython(`import numpy as np, pandas as pd; pd.DataFrame(np.load(FILE)).rename(columns=str)${TO_PARQUET}`),
  },
  {
    name: "a SQLite database",
    start: /^SQLite format 3\0/,
    advice: inPython(
      `import pandas as pd, sqlite3; pd.read_sql("select * from TABLE_NAME", sqlite3.connect(FILE))${TO_PARQUET}`,
    ),
  },
  {
    name: "a DuckDB database",
    start: /^.{8}DUCK..\0{6}/s,
    advice: inPython(`import duckdb; duckdb.connect(FILE, read_only=True).table("TABLE_NAME")${TO_PARQUET}`),
  },
];

const DOCUMENTS: Signature[] = [
  {
    name: "an old Excel workbook (.xls), or one with a password",
    start: /^\xd0\xcf\x11\xe0/,
    advice: `Save it as .xlsx without a password, for readExcel. ${withPandas("read_excel(FILE)")}`,
  },
  {
    name: "a binary Excel workbook (.xlsb)",
    member: /xl\/(_rels\/)?workbook\.bin/,
    advice: `Save it as .xlsx, for readExcel. ${withPandas('read_excel(FILE, engine="pyxlsb")')}`,
  },
  {
    name: "an OpenDocument spreadsheet (.ods)",
    member: /mimetypeapplication\/vnd\.oasis\.opendocument\.spreadsheet|^content\.xml$/,
    advice: `Save it as .xlsx, for readExcel. ${withPandas('read_excel(FILE, engine="odf")')}`,
  },
  {
    name: "a PDF document",
    start: /^%PDF-\d\.\d\s*[\r\n]/,
    advice: "Ask for the table as CSV, or take out its text: pdftotext -layout FILE",
  },
  {
    name: "a Git LFS pointer, not the file itself",
    start: /^version https:\/\/git-lfs\.github\.com\/spec\//,
    advice: "Fetch the file: git lfs pull",
  },
  {
    name: "an HTML page",
    start:
      /^(\xef\xbb\xbf)?\s*(<\?xml[^>]*>\s*)?(<!--[^>]*>\s*)*(<!doctype html[^>]*>|<(html|table)\b[^>]*>)\s*<[a-z!]/i,
    advice: `A download may have saved the page in place of the raw file. If the page has the table, convert it in Python: import pandas as pd; pd.read_html(FILE)[0].to_csv("out.csv", index=False)`,
  },
  {
    name: "an XML document",
    start: /^(\xef\xbb\xbf)?<\?xml version=[^>]*\?>\s*</,
    advice: `If Excel opens it, save it as .xlsx. ${withPandas('read_xml(FILE, parser="etree")')}`,
  },
  { name: "UTF-32 text", start: /^\xff\xfe\0\0|^\0\0\xfe\xff/, advice: "Save it as UTF-8." },
];

const unlessFromR = (command: string): string =>
  `If R saved it, open it there with readRDS or load. Otherwise unpack it first: ${command}`;

const unlessText = (command: string): string => `If it holds text, use readCsv. Otherwise unpack it first: ${command}`;

export const PACKINGS = {
  gzip: /^\x1f\x8b/,
  zstd: /^\x28\xb5\x2f\xfd|^[\x50-\x5f]\x2a\x4d\x18/,
  zip: /^PK(\x03\x04|\x05\x06|\x07\x08)/,
};

export const TAR: Signature = {
  name: "a tar archive",
  start: /^.{257}ustar(\0| {2}\0)/s,
  advice: inShell("tar -xf FILE"),
};

/** They come last, since what they hold says more. */
export const ARCHIVES: Signature[] = [
  TAR,
  { name: "gzip data", start: PACKINGS.gzip, advice: unlessText("gzip -dk FILE") },
  { name: "zstd data", start: PACKINGS.zstd, advice: unlessText("zstd -d FILE") },
  {
    name: "a zip archive or an Excel workbook",
    format: "excel",
    start: PACKINGS.zip,
    advice: `Use readExcel for a workbook, or readCsv for zipped text. Otherwise unpack it first: unzip FILE`,
  },
  { name: "bzip2 data", start: /^BZh[1-9](1AY&SY|\x17rE8P)/, advice: unlessFromR("bzip2 -dk FILE") },
  { name: "xz data", start: /^\xfd7zXZ\0/, advice: unlessFromR("xz -dk FILE") },
  { name: "LZMA data", weakStart: /^\x5d\0\0/, advice: inShell("xz -dk FILE") },
  { name: "LZ4 data", start: /^\x04\x22\x4d\x18|^\x02\x21\x4c\x18/, advice: inShell("lz4 -d FILE out.csv") },
  {
    name: "Snappy data",
    start: /^\xff\x06\0\0sNaPpY/,
    advice: `Unpack it in Python: import cramjam; open("out.csv", "wb").write(cramjam.snappy.decompress(open(FILE, "rb").read()))`,
  },
  {
    name: "Snappy, LZ4 or Deflate data as Hadoop packs it",
    ending: /\.(snappy|lz4|deflate)$/i,
    advice: 'Convert it in PySpark: spark.read.text(FILE).write.text("out", compression="gzip")',
  },
  { name: "a 7z archive", start: /^7z\xbc\xaf\x27\x1c/, advice: inShell("7z x FILE") },
  { name: "a RAR archive", start: /^Rar!\x1a\x07/, advice: inShell("unrar x FILE") },
];

export const SIGNATURES: readonly Signature[] = [
  ...READABLE,
  ...R_FILES,
  ...STATISTICS,
  ...OTHER_TABLES,
  ...DOCUMENTS,
  ...ARCHIVES,
];
