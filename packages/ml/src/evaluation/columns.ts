import { type Block, blockRow, formatCount, quote, quoteList, TildemlError, withArticle } from "@tildeml/core";
import { distinctCodes, indexLevels } from "@tildeml/formula";
import {
  type Column,
  cellAt,
  cellText,
  columnRef,
  isNumberColumn,
  isNumeric,
  missingMask,
  type NumberColumn,
  sourceTextOf,
  type Table,
  toDoubles,
  type VectorColumn,
  withArraysAsVectors,
} from "@tildeml/frame";
import { MAX_CLASSES } from "../json/values";
import { readWeights } from "../training-set";

/** Reads the columns that an evaluator needs, naming the option in each refusal. */
export class Columns {
  readonly weights: Float64Array | null;

  constructor(
    private readonly table: Table,
    private readonly options: Readonly<Record<string, unknown>>,
  ) {
    if (table.rows === 0)
      throw new TildemlError("INVALID_DATA", "The table has no rows, so there is nothing to evaluate.");
    this.weights = options.weightCol === undefined ? null : readWeights(table, options.weightCol as string, null);
  }

  any(option: string): Column {
    const name = this.options[option] as string;
    if (!this.table.has(name)) {
      const fault = `There is no column ${quote(name)}. Set ${option} to one of ${quoteList(this.table.names, 25)}.`;
      throw new TildemlError("UNKNOWN_COLUMN", fault + this.whoAdds(option));
    }
    const column = this.table.column(name);
    const row = missingMask(column).indexOf(1);
    if (row >= 0)
      throw new TildemlError(
        "MISSING_VALUE",
        `${option} ${quote(name)} is missing in row ${row + 1}. Drop such rows with dropna.`,
      );
    return withArraysAsVectors(name, column);
  }

  private whoAdds(option: string): string {
    if (option === "probabilityCol" && this.table.has("rawPrediction"))
      return " Not every classifier gives probabilities.";
    if (option !== "probabilityCol" && option !== "rawPredictionCol") return "";
    return ' Only a classifier adds it: for a response of numbers, fit with type: "classification".';
  }

  numbers(option: string): Float64Array {
    const column = this.any(option);
    if (isNumeric(column.type)) return toDoubles(column as NumberColumn);
    throw this.mismatch(option, "numbers");
  }

  vectors(option: string): VectorColumn {
    const column = this.any(option);
    if (column.type === "vector") return column;
    throw this.mismatch(option, "vectors");
  }

  /** Each row's label as a place in a model's vectors, which know their classes' names. */
  classIn({ features, block }: VectorColumn): Int32Array {
    const label = this.any("labelCol");
    if (block.width > MAX_CLASSES) {
      const fault = `The scores are vectors of ${formatCount(block.width)} numbers`;
      throw new TildemlError(
        "LIMIT_EXCEEDED",
        `${fault}, but there may be ${formatCount(MAX_CLASSES)} classes at most.`,
      );
    }
    if (!features) this.checkClassOrder(block);
    const names = features?.names ?? Array.from({ length: block.width }, (_, i) => String(i));
    const indexes = (label as NumberColumn).levels
      ? new Int32Array((label as NumberColumn).values)
      : indexAmong(names, label);
    const row = indexes.findIndex((index) => index < 0 || index >= block.width);
    if (row < 0) return indexes;
    const fault = `labelCol ${quote(this.options.labelCol)} is ${quote(cellAt(label, row))} in row ${row + 1}`;
    throw new TildemlError("UNSEEN_LEVEL", `${fault}, which is none of the classes ${quoteList(names)}.`);
  }

  /**
   * Plain rows do not say which class each score is for, so the order 0, 1 is assumed. Thresholds can overrule the
   * scores in favour of one class only. If both classes are predicted against their scores, the order must be 1, 0.
   */
  private checkClassOrder(block: Block): void {
    const prediction = this.table.has("prediction") ? this.table.column("prediction") : undefined;
    if (block.width !== 2 || !prediction || !isNumberColumn(prediction)) return;
    const contradicts = (index: number): boolean =>
      prediction.values.some(
        (value, row) => value === index && blockRow(block, row)[index] < blockRow(block, row)[1 - index],
      );
    if (!contradicts(0) || !contradicts(1)) return;
    const fault =
      "The scores are not in the order of the classes 0 and 1, and this table no longer says which order they are in.";
    throw new TildemlError(
      "INVALID_DATA",
      `${fault} Evaluate the frame that predict gave, or use evaluate(model, data).`,
    );
  }

  mismatch(option: string, wanted: string): TildemlError {
    const name = this.options[option] as string;
    return new TildemlError(
      "TYPE_MISMATCH",
      `${option} ${quote(name)} must hold ${wanted}, not ${withArticle(this.table.typeOf(name))}.`,
    );
  }
}

export function indexAmong(levels: readonly string[], column: Column): Int32Array {
  return indexLevels({ kind: "factor", name: "", expr: columnRef(""), type: "string", levels }, column);
}

export function valuesOf(column: Column): string[] {
  const spell = (row: number): string =>
    column.type === "double" ? String(column.values[row]) : (cellText(column, row) as string);
  return distinctCodes(column)
    .examples.filter((row) => row >= 0)
    .map(spell);
}

/** A file whose only classes are True and False is read as booleans. This gives its text, if that names the same classes. */
function labelsAsWritten(label: Column, prediction: Column): Column {
  const text = sourceTextOf(label)?.text;
  if (!text) return label;
  const classes = valuesOf(prediction);
  const byText = indexAmong(classes, text);
  return indexAmong(classes, label).every((index, row) => index === byText[row]) ? text : label;
}

/** Labels and predictions as indexes into one list of classes. */
export function matchClasses(columns: Columns): { classes: string[]; labels: Int32Array; predictions: Int32Array } {
  const read = columns.any("labelCol");
  const prediction = columns.any("predictionCol");
  const label = prediction.type === "string" ? labelsAsWritten(read, prediction) : read;
  // With `predictedLabelCol`, the prediction is an index that knows the classes of the response.
  const known = (label as NumberColumn).levels ? undefined : (prediction as NumberColumn).levels;
  const comparable = label.type === prediction.type || (isNumeric(label.type) && isNumeric(prediction.type));
  if (label.type === "vector" || !(known || comparable))
    throw columns.mismatch("labelCol", `what predictionCol holds, ${withArticle(prediction.type)}`);
  const classes = [...new Set([...(known ?? valuesOf(prediction)), ...valuesOf(label)])];
  const predictions = known ? new Int32Array((prediction as NumberColumn).values) : indexAmong(classes, prediction);
  return { classes, labels: indexAmong(classes, label), predictions };
}
