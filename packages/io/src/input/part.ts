// One file of a table, and the values that the names of its folders give.
import { isUtf8 } from "node:buffer";
import type { TypeName } from "@tildeml/frame";

export type Partition = ReadonlyMap<string, string | null>;

/** One file of a table, with the values that folders such as `year=2024/` give to all its rows. */
export interface Part {
  readonly path: string;
  readonly partition: Partition;
}

export interface TableFiles {
  readonly parts: readonly Part[];
  /** The columns in order, if a log states them. Some may be in none of the parts. */
  readonly columns: ReadonlyMap<string, TypeName>;
}

export const MAX_FOLDER_DEPTH = 32;

/** Undoes escapes such as `%20`. Most writers escape UTF-8 bytes; Hive's own escapes stand for one character each. */
export function unescaped(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    const bytes = Buffer.from(escapes.replaceAll("%", ""), "hex");
    return bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
  });
}

const KEY_AND_VALUE = /^([^=]+)=(.*)$/s;

export const isPartitionName = (name: string): boolean => KEY_AND_VALUE.test(name);

/** What holds inside the folder of this name, given what holds outside it. */
export function partitionWithin(outer: Partition, folderName: string): Partition {
  const [, key, value] = KEY_AND_VALUE.exec(folderName) ?? [];
  if (!key) return outer;
  return new Map([...outer, [unescaped(key), value === "__HIVE_DEFAULT_PARTITION__" ? null : unescaped(value)]]);
}

/** Whether Spark passes over a file or folder, as it does `_SUCCESS` and `.part-0.crc`. */
export function isHidden(name: string, isFolder: boolean): boolean {
  return name.startsWith(".") || (name.startsWith("_") && !(isFolder && isPartitionName(name)));
}
