import { sparkField, VECTOR_UDT, vectorElements } from "@tildeml/io";
import { FITTED_BY_SPARK, MAX_CLASSES, MAX_FEATURES, type StoredLogit, whole } from "@tildeml/ml";
import * as z from "zod/mini";
import type { Folder } from "../folder";
import { type SavedStage, writeMetadata } from "../metadata";
import { readData } from "../parquet/read";
import { BOOLEAN, INT, writeRows } from "../parquet/write";
import { denseMatrix, denseVector, MATRIX_FIELD, MATRIX_PARAM, MATRIX_UDT, VECTOR_PARAM } from "./linear-algebra";
import { kindOf } from "./params";

export async function writeLogit(folder: Folder, model: StoredLogit, params: object): Promise<void> {
  const { classes: numClasses, multinomial: isMultinomial, coefficients } = model;
  const numRows = isMultinomial ? numClasses : 1;
  const width = coefficients.length / numRows;
  const where = (isIntercept: boolean): number[] =>
    Array.from(coefficients.filter((_, i) => (i % width === 0) === isIntercept));
  const row = {
    numClasses,
    numFeatures: width - 1,
    isMultinomial,
    interceptVector: { type: 1, values: where(true) },
    coefficientMatrix: { type: 1, numRows, numCols: width - 1, values: where(false), isTransposed: true },
  };
  const fields = {
    numClasses: INT,
    numFeatures: INT,
    interceptVector: vectorElements,
    coefficientMatrix: MATRIX_FIELD,
    isMultinomial: BOOLEAN,
  };
  writeMetadata(folder, kindOf(model.spec).model, model.uid, { ...params, fitIntercept: model.intercept });
  await writeRows(
    folder,
    "data",
    fields,
    [row],
    [
      sparkField("numClasses", "integer", false),
      sparkField("numFeatures", "integer", false),
      sparkField("interceptVector", VECTOR_UDT),
      sparkField("coefficientMatrix", MATRIX_UDT),
      sparkField("isMultinomial", "boolean", false),
    ],
  );
}

type LogitParts = Pick<StoredLogit, "classes" | "multinomial" | "intercept" | "coefficients" | "statistics">;

export async function readLogit(stage: SavedStage): Promise<LogitParts & { features: number }> {
  const {
    numClasses: classes,
    numFeatures: features,
    isMultinomial: multinomial,
    ...data
  } = await readData(stage.folder, {
    numClasses: whole(1, MAX_CLASSES),
    numFeatures: whole(0, MAX_FEATURES),
    isMultinomial: z.boolean(),
    interceptVector: VECTOR_PARAM,
    coefficientMatrix: MATRIX_PARAM,
  });
  const { numRows, numCols } = data.coefficientMatrix;
  const intercepts = denseVector(data.interceptVector);
  if (numRows !== (multinomial ? classes : 1) || numCols !== features || intercepts.length !== numRows)
    stage.refuse(`the coefficients do not match ${classes} classes and ${features} features`);
  const rows = denseMatrix(data.coefficientMatrix);
  const coefficients = new Float64Array(numRows * (features + 1));
  for (const [k, row] of rows.entries()) {
    coefficients[k * (features + 1)] = intercepts[k];
    coefficients.set(row, k * (features + 1) + 1);
  }
  const { fitIntercept: intercept } = stage.params({ fitIntercept: z._default(z.boolean(), true) });
  return { classes, features, multinomial, intercept, coefficients, statistics: FITTED_BY_SPARK };
}
