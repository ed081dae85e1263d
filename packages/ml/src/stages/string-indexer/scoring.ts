import {
  columnFinder,
  type FactorVariable,
  type HandleInvalid,
  indexedLevels,
  rowLevelIndexer,
} from "@tildeml/formula";
import { columnRef } from "@tildeml/frame";
import * as z from "zod/mini";
import type { Scoring, StageScoring } from "../../contract/scoring";
import { HANDLE } from "../../json/encoder";
import { damaged } from "../../json/values";
import { addCell } from "../../score/cells";

export interface StringIndexerData {
  readonly kind: "stringIndexer";
  readonly uid: string;
  readonly handleInvalid: HandleInvalid;
  readonly columns: readonly { readonly input: string; readonly output: string; readonly labels: readonly string[] }[];
}

/** The column as a formula would see it, so that both treat invalid values alike. */
export function indexerVariable(name: string, labels: readonly string[]): FactorVariable {
  return { kind: "factor", name, expr: columnRef(name), type: "string", levels: labels };
}

export const STRING_INDEXER_SCORING: StageScoring<StringIndexerData> = {
  role: "stage",
  kind: "stringIndexer",
  fields: () => ({
    uid: z.string(),
    handleInvalid: HANDLE,
    columns: z.array(z.object({ input: z.string(), output: z.string(), labels: z.array(z.string()) })),
  }),
  check({ columns }) {
    if (columns.some(({ labels }) => new Set(labels).size < labels.length))
      throw damaged("an indexer has a label twice");
  },
  rowStep({ columns, handleInvalid }, levels) {
    const indexers = columns.map(({ input, labels }) => rowLevelIndexer(indexerVariable(input, labels), handleInvalid));
    for (const { output, labels } of columns) levels.set(output, indexedLevels(labels, handleInvalid));
    return (row) => {
      const find = columnFinder(Object.keys(row));
      return columns.every(({ input, output }, i) => {
        const name = find(input);
        // As in Spark, an absent column is passed over: it is usually the response, which new rows lack.
        if (name === undefined) return true;
        addCell(row, output, indexers[i](row[name]));
        return row[output] !== null;
      });
    };
  },
};

export const SCORING: readonly Scoring[] = [STRING_INDEXER_SCORING];
