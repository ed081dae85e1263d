// What a file's name promises about its content.
import { quote, TildemlError } from "@tildeml/core";

export type Packing = "gzip" | "zstd";

const PACKED = /\.(gz|gzip|zst|zstd)$/i;
const OTHER_PACKING = /\.(zip|bz2|xz|lzma|7z|rar|tar|tgz|tbz2|txz|gz|gzip|zst|zstd)$/i;
/** Alone, such an ending may be part of a name, as in `example.com.br` or the share `000001.SZ`. */
const TEXT_WITH_CODEC = /\.(csv|tsv|txt|json|jsonl|ndjson|libsvm)\.(lz4|lz|br|z|sz|snappy|deflate)$/i;
/** Excel does open text that is named `.xls`. */
const SPREADSHEET = /\.(xlsx|xlsm|xlsb|ods)$/i;
const ARROW = /\.(arrow|arrows|feather)$/i;
const OTHER_FORMAT = /\.(orc|avro|rds|rda|rdata|sav|zsav|dta|sas7bdat|xpt|h5|hdf5|pkl|pickle|npy|npz|sqlite|duckdb)$/i;

export function packingOf(path: string): Packing | undefined {
  const ending = PACKED.exec(path)?.[1].toLowerCase();
  if (ending === undefined) return undefined;
  return ending.startsWith("g") ? "gzip" : "zstd";
}

/** `a.tsv` for `a.tsv.gz`. */
export const withoutPacking = (path: string): string => path.replace(PACKED, "");

function adviceFor(name: string, format: "text" | "parquet"): string | undefined {
  if (SPREADSHEET.test(name)) return "Excel opens a .csv file that writeCsv wrote with { bom: true }.";
  if (ARROW.test(name)) return 'toArrow(df, { format: "ipc" }) gives the bytes of an Arrow stream.';
  if (OTHER_FORMAT.test(name)) return "R, Python and Spark all read a .parquet file from writeParquet.";
  if (format === "parquet") {
    return OTHER_PACKING.test(name) ? "Parquet is compressed inside, so end the name in .parquet." : undefined;
  }
  if (/\.(parquet|pq)$/i.test(name)) return "Use writeParquet.";
  const isPacked = OTHER_PACKING.test(name) || TEXT_WITH_CODEC.test(name);
  return isPacked ? "To compress the file, end its name in .csv.gz, .json.zst or the like." : undefined;
}

/** Refuses a name by which other programs would take the file for something that it is not. */
export function refuseMisleadingName(caller: string, path: string, format: "text" | "parquet"): void {
  const name = withoutPacking(path);
  const advice = adviceFor(name, format);
  if (advice === undefined) return;
  const ending = path.slice(name.lastIndexOf("."));
  throw new TildemlError("INVALID_OPTION", `${caller} does not write ${quote(ending)} files. ${advice}`);
}
