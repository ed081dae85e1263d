import { quote, TildemlError, withArticle } from "@tildeml/core";
import { isNumeric, type NumberColumn, type Table, toDoubles } from "@tildeml/frame";
import type { StoredOther } from "../json/stored";
import { encodeStored } from "../json/write";
import { Transformer } from "../stage";
import type { ArrayCodecs, KnownLevels, RowStep, StageScoring } from "./scoring";

/** One of Spark's feature transformers, fitted if it needs to be. */
export abstract class FeatureStage<
  Data extends StoredOther & { readonly uid: string } = StoredOther & { readonly uid: string },
> extends Transformer {
  /** The columns that it reads. */
  abstract readonly inputs: readonly string[];
  readonly #scoring: StageScoring<Data>;

  constructor(
    scoring: StageScoring<Data>,
    readonly stored: Data,
  ) {
    super();
    this.#scoring = scoring;
  }

  get uid(): string {
    return this.stored.uid;
  }

  toContent(codecs: ArrayCodecs): unknown {
    return encodeStored(this.#scoring, this.stored, codecs);
  }

  rowStep(levels: KnownLevels): RowStep {
    return this.#scoring.rowStep(this.stored, levels);
  }
}

/** A column that must hold indexes, and what they stand for if it says so. */
export function indexColumn(table: Table, name: string): Pick<NumberColumn, "values" | "levels"> {
  const column = table.column(name) as NumberColumn;
  if (isNumeric(column.type)) return { values: toDoubles(column), levels: column.levels };
  throw new TildemlError(
    "TYPE_MISMATCH",
    `Column ${quote(name)} must hold numbers, but is ${withArticle(column.type)}.`,
  );
}
