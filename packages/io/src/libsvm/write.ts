import { checkOptions, is, ownArguments, quote, TildemlError, withArticle, withCallerStack } from "@tildeml/core";
import {
  type Column,
  isNumberColumn,
  isNumeric,
  missingMask,
  rowOfItem,
  type TableLike,
  toDoubles,
  toTable,
  withArraysAsVectors,
} from "@tildeml/frame";
import { OVERWRITE, type OverwriteOptions } from "../atomic";
import { checkPath, type PathLike } from "../files";
import { refuseMisleadingName } from "../output/names";
import { writeRows } from "../output/rows";

/** Options of {@link writeLibsvm}. */
export interface WriteLibsvmOptions extends OverwriteOptions {
  /** The number column to write first, `"label"` by default. */
  labelCol?: string;
  /** The vector column to write, `"features"` by default. */
  featuresCol?: string;
}

/**
 * Writes a label and a vector for each row, without the zeros.
 *
 * @example
 * await writeLibsvm(rFormula("mpg ~ .").fit(cars).transform(cars), "cars.libsvm");
 */
export function writeLibsvm(...given: [data: TableLike, path: PathLike, options?: WriteLibsvmOptions]): Promise<void> {
  return withCallerStack(() => write(...ownArguments("writeLibsvm", given, 3)));
}

/** The first row that is missing, or else that has a missing item, or -1. */
function firstRowWithGap(column: Column): number {
  const row = missingMask(column).indexOf(1);
  if (row >= 0 || column.type !== "array") return row;
  const item = missingMask(column.items).indexOf(1);
  return item < 0 ? item : rowOfItem(column, item);
}

async function write(data: TableLike, path: PathLike, options?: WriteLibsvmOptions): Promise<void> {
  const shape = { ...OVERWRITE, labelCol: is.or(is.text, "label"), featuresCol: is.or(is.text, "features") };
  const { overwrite, labelCol, featuresCol } = checkOptions("writeLibsvm", shape, options);
  const table = toTable(data);
  const target = checkPath("writeLibsvm", path);
  refuseMisleadingName("writeLibsvm", target, "text");
  const label = table.column(labelCol);
  const features = withArraysAsVectors(featuresCol, table.column(featuresCol));
  const labels =
    (label.type === "long" || isNumberColumn(label)) &&
    (isNumeric(label.type) || label.type === "boolean") &&
    toDoubles(label);
  if (!labels || features.type !== "vector") {
    const found = `${quote(labelCol)} is ${withArticle(label.type)} and ${quote(featuresCol)} ${withArticle(features.type)}`;
    throw new TildemlError(
      "TYPE_MISMATCH",
      `writeLibsvm needs a number and a vector, but ${found}. rFormula makes both.`,
    );
  }
  for (const name of [labelCol, featuresCol]) {
    const row = firstRowWithGap(table.column(name));
    if (row < 0) continue;
    throw new TildemlError(
      "MISSING_VALUE",
      `Column ${quote(name)}, row ${row + 1}: LIBSVM cannot hold a missing value. Drop such rows first.`,
    );
  }
  await writeRows(target, overwrite, table.rows, {
    fields: [
      { name: labelCol, column: { type: "double", values: labels }, before: "" },
      { name: featuresCol, column: features, before: "", asPairs: true },
    ],
    rowEnd: "\n",
  });
}
