// A formula, fitted or not, as Spark keeps one.
import { quote, quoteList } from "@tildeml/core";
import type { Encoder } from "@tildeml/formula";
import { columnsRead, isDateOrTimestamp } from "@tildeml/frame";
import type { StoredFormula, StoredFormulaModel } from "@tildeml/ml";
import type { StageWriter } from "../stage-writer";
import { columnOf, featureStages, indexer, sparkHandleInvalid } from "./formula-stages";
import type { OffsetColumn } from "./offset-column";
import { whyNotForSpark } from "./spark-limits";
import { sparkName } from "./sql-expression";
import { writeStageList } from "./stage-list";

/** The column from which Spark can make the label, if there is one. Predictions do not depend on it. */
function responseColumn({ response }: Encoder): string | undefined {
  if (response?.expr.kind !== "column") return undefined;
  if (response.kind === "factor" && (response.type === "boolean" || isDateOrTimestamp(response.type))) return undefined;
  return columnOf(response);
}

interface FormulaUse {
  /** The label is not wanted, so `skip` must drop no row on account of the response. */
  readonly forScoring?: boolean;
  /** The learner takes the offsets from this column, and not among the features. */
  readonly offset?: OffsetColumn;
}

export async function writeFormulaModel(
  files: StageWriter,
  { encoder, options }: Omit<StoredFormulaModel, "warnings">,
  { forScoring = false, offset }: FormulaUse = {},
): Promise<void> {
  const { formula, response, variables } = encoder;
  const handleInvalid = sparkHandleInvalid(encoder.handleInvalid);
  const { uid, ...params } = options;
  const reason = whyNotForSpark(encoder, offset !== undefined);
  if (reason) return files.notForSpark(uid, `${reason} (in ${quote(formula)})`);
  const renamed = [...new Set(variables.flatMap(({ expr }) => columnsRead(expr)))].filter(
    (name) => name !== sparkName(name),
  );
  if (renamed.length > 0) {
    const message = `In Spark the columns ${quoteList(renamed)} must be named ${quoteList(renamed.map(sparkName))}, as SparkR names them.`;
    files.warnings.push({ code: "RENAMED_FOR_SPARK", message });
  }

  const column = responseColumn(encoder);
  // Spark ignores a response column that the table lacks, so a made-up name is safe.
  const label = column ?? (response ? `response(${sparkName(response.name)})` : "");
  const features = offset?.others ?? encoder;
  const stages = featureStages(features, params.featuresCol, offset?.computed);
  if (response?.kind === "factor") {
    const lenient = handleInvalid === "skip" && (forScoring || column === undefined);
    stages.push(indexer(label, params.labelCol, response, lenient ? "keep" : handleInvalid));
  }
  files.metadata("feature.RFormulaModel", uid, { formula, ...params, handleInvalid });
  const terms = features.terms.map((term) => term.variables.map((i) => columnOf(features.variables[i])));
  await files.data({ label: "string", terms: { list: { list: "string" } }, hasIntercept: "boolean" }, [
    { label, terms, hasIntercept: encoder.intercept },
  ]);
  await writeStageList(files.at("pipelineModel"), "PipelineModel", uid, stages);
}

export function writeFormula(files: StageWriter, { formula, options: { uid, ...params } }: StoredFormula): void {
  const usesExtendedSyntax = /[\w.]\s*\(|[^\w.\s~+*:^()-]/.test(formula);
  if (usesExtendedSyntax) files.notForSpark(uid, `it cannot parse ${quote(formula)}`);
  else if (params.handleInvalid === "impute") files.notForSpark(uid, 'its formula cannot "impute"');
  else files.metadata("feature.RFormula", uid, { formula, ...params });
}
