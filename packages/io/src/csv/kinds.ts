// Which columns of a long file the kernels read straight into numbers. A wrong choice only costs time: the column's
// typed sample then shows it, and the column is read again as text.
import { TildemlError } from "@tildeml/core";
import { type Column, parseInstant } from "@tildeml/frame";
import { Source } from "../files";
import { typeColumns } from "../text/columns";
import { type DecimalMark, NumberReader } from "../text/numbers";
import { type ParseOptions, RawColumn } from "../text/raw-column";
import type { CsvColumn } from "./column";
import type { ValueFormat } from "./kernel/scan";

export interface NamedColumn {
  readonly name: string;
  readonly column: CsvColumn;
}

function holdsNumbers(head: RawColumn, dec: DecimalMark): boolean {
  const reader = new NumberReader(dec, "");
  const values = head.read((entry) => head.number(reader, entry));
  return typeof values !== "number" && !reader.sawCode && (reader.sawFraction || !reader.sawUnsafeInteger);
}

function holdsTimes(head: RawColumn): boolean {
  const isOther = (text: string): boolean => !text.includes(":") || Number.isNaN(parseInstant(text));
  return head.find((entry) => isOther(head.store.text(entry))) < 0;
}

function likelyDecimalMark(heads: readonly RawColumn[], { dec, thousands }: ParseOptions): DecimalMark {
  if (dec || thousands === "." || thousands === ",") return dec ?? (thousands === "." ? "," : ".");
  const count = (mark: DecimalMark): number => heads.filter((head) => holdsNumbers(head, mark)).length;
  return count(",") > count(".") ? "," : ".";
}

function nullNumbers({ nullValues = [] }: ParseOptions, dec: DecimalMark): number[] {
  const reader = new NumberReader(dec, "");
  return nullValues
    .flatMap((text) => [reader.read(Buffer.from(text), 0, Buffer.byteLength(text)), parseInstant(text)])
    .filter((value) => !Number.isNaN(value));
}

/** Sets each column's kind from its first rows. */
export function chooseKinds(source: Source, columns: readonly NamedColumn[], options: ParseOptions): ValueFormat {
  const heads = columns.map(({ name, column }) => new RawColumn(source, name, column.store, options));
  const dec = likelyDecimalMark(heads, options);
  for (const [j, head] of heads.entries()) {
    const type = options.types.get(head.name);
    const isGuessed = !type && options.inferSchema !== false && head.find() >= 0;
    if (type === "double" || type === "integer" || (isGuessed && holdsNumbers(head, dec))) {
      columns[j].column.kind = "numbers";
    } else if (type === "timestamp" || (isGuessed && holdsTimes(head))) columns[j].column.kind = "times";
  }
  return { dec, nullNumbers: nullNumbers(options, dec) };
}

/** Whether the column's sample shows that it was not read in the right way. */
export function needsItsText({ name, column }: NamedColumn, options: ParseOptions, dec: DecimalMark): boolean {
  if (column.kind === "text") return false;
  let sample: Column;
  try {
    [sample] = typeColumns(new Source(""), [name], [column.store.copy()], {
      ...options,
      placeOf: () => ({ path: "" }),
    });
  } catch (error) {
    // The sample has the first cell that is at fault, so it serves to raise the error later.
    if (error instanceof TildemlError) return false;
    throw error;
  }
  return !column.agreesWith(sample, dec);
}
