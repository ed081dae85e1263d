import { formatCount, TildemlError } from "@tildeml/core";
import {
  bareEncoder,
  type Encoder,
  type HandleInvalid,
  readCell,
  rowEncoder,
  type Variable,
  vectorSizeOf,
} from "@tildeml/formula";
import { columnRef, type FeatureInfo, isList, type Row } from "@tildeml/frame";
import * as z from "zod/mini";
import type { Scoring, StageScoring } from "../../contract/scoring";
import { HANDLE } from "../../json/encoder";
import { MAX_FEATURES, MAX_PIPELINE_FEATURES } from "../../json/values";
import { addCell } from "../../score/cells";

export interface VectorAssemblerData {
  readonly kind: "vectorAssembler";
  readonly uid: string;
  /** `keep` makes a missing number NaN. */
  readonly handleInvalid: HandleInvalid;
  readonly inputs: readonly string[];
  readonly output: string;
}

/** What is known of an input that is a vector. `null` stands for a number. */
export type InputShape = { readonly size: number; readonly features?: FeatureInfo } | null;

export function assemblerEncoder(
  { inputs, handleInvalid }: VectorAssemblerData,
  shapes: readonly InputShape[],
): Encoder {
  const variables = shapes.map((shape, i): Variable => {
    const named = { name: inputs[i], expr: columnRef(inputs[i]) };
    return shape ? { kind: "vector", ...named, ...shape } : { kind: "number", ...named };
  });
  const types = new Map(variables.map(({ name, kind }) => [name, kind === "vector" ? kind : ("double" as const)]));
  return bareEncoder({
    handleInvalid,
    variables,
    inputs: [...types].map(([name, type]) => ({ name, type })),
    terms: variables.map((_, i) => ({ variables: [i], dropLast: false })),
  });
}

function shapeOf(cell: unknown): InputShape {
  const size = vectorSizeOf(cell);
  return Number.isInteger(size) && size >= 0 && size <= MAX_FEATURES ? { size } : null;
}

/** A row's vector is dense, so its size must be checked before memory is set aside for it. */
function checkSize({ uid }: VectorAssemblerData, shapes: readonly InputShape[], row: Row): void {
  const size = shapes.reduce((sum, shape) => sum + (shape?.size ?? 1), 0);
  if (size > MAX_FEATURES)
    throw new TildemlError("LIMIT_EXCEEDED", `${uid} would give more than ${formatCount(MAX_FEATURES)} features.`);
  // The row holds the vectors of all earlier stages.
  const total = Object.values(row).reduce((sum: number, cell) => sum + (isList(cell) ? cell.length : 0), size);
  if (total > MAX_PIPELINE_FEATURES) {
    const limit = formatCount(MAX_PIPELINE_FEATURES);
    throw new TildemlError("LIMIT_EXCEEDED", `With ${uid}, a row would have more than ${limit} features in all.`);
  }
}

export const VECTOR_ASSEMBLER_SCORING: StageScoring<VectorAssemblerData> = {
  role: "stage",
  kind: "vectorAssembler",
  fields: () => ({ uid: z.string(), handleInvalid: HANDLE, inputs: z.array(z.string()), output: z.string() }),
  rowStep(data) {
    // The stage does not know its inputs' sizes, but they are nearly always those of the row before.
    let last: { shapes: InputShape[]; encodeRow: ReturnType<typeof rowEncoder> } | undefined;
    return (row) => {
      const shapes = data.inputs.map((name) => shapeOf(readCell(row, name)));
      if (!last?.shapes.every((shape, i) => shape?.size === shapes[i]?.size)) {
        checkSize(data, shapes, row);
        last = { shapes, encodeRow: rowEncoder(assemblerEncoder(data, shapes)) };
      }
      addCell(row, data.output, last.encodeRow(row));
      return row[data.output] !== null;
    };
  },
};

export const SCORING: readonly Scoring[] = [VECTOR_ASSEMBLER_SCORING];
