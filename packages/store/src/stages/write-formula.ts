// A fitted formula as Spark keeps one: a small pipeline of indexers, encoders and an assembler.
import { compareText, quote, quoteList } from "@tildeml/core";
import {
  type Encoder,
  type FactorVariable,
  type HandleInvalid,
  levelCount,
  splitFill,
  type Variable,
  withoutFills,
} from "@tildeml/formula";
import { columnsRead, isDateOrTimestamp } from "@tildeml/frame";
import {
  newUid,
  type OneHotEncoderData,
  type SparkColumns,
  type StoredFormula,
  type StoredFormulaModel,
  type StringIndexerData,
  type VectorAssemblerData,
} from "@tildeml/ml";
import type { StageWriter } from "../stage-writer";
import { writeOwnLayout } from "./features";
import { isSafeInSql, type SqlColumn, writeStatement } from "./sql-stage";
import { type PendingStage, writeStageList } from "./stage-list";

/** To Spark's stages a dot means a field of a struct. SparkR renames such columns in just this way. */
const sparkName = (name: string): string => name.replace(/[.`]/g, "_");
const columnOf = ({ expr }: Variable): string => sparkName(columnsRead(expr)[0]);

/** Why Spark would not compute the same features, if it would not. */
function whyNotForSpark({ inputs, variables, terms }: Encoder): string | undefined {
  // Spark would index a number by its spelling, which differs between an integer column and a double one.
  const computed = variables.find(
    (variable) =>
      withoutFills(variable.expr).kind !== "column" ||
      variable.kind === "poly" ||
      variable.kind === "spline" ||
      (variable.kind === "factor" && variable.type !== "string"),
  );
  if (computed) return `it cannot compute ${computed.name}`;
  const unsafe = variables.find((variable) => splitFill(variable.expr) && !isSafeInSql(columnOf(variable)));
  if (unsafe) return `its SQL cannot name the column ${quote(unsafe.name)}`;
  if (terms.length === 0) return "it needs at least one feature";
  const types = new Map(inputs.map(({ name, type }) => [name, type]));
  for (const variable of terms.flatMap((term) =>
    term.variables.length > 1 ? term.variables.map((i) => variables[i]) : [],
  )) {
    if (types.get(variable.name) === "boolean")
      return `it cannot take the boolean ${quote(variable.name)} in an interaction`;
    if (variable.kind === "vector" && (variable.features?.arities.some(Boolean) ?? true))
      return `in an interaction it takes only vectors of named numbers, unlike ${quote(variable.name)}`;
  }
  const seen = new Map<string, string>();
  for (const { name } of inputs) {
    const lowerCaseName = sparkName(name).toLowerCase();
    if (seen.has(lowerCaseName))
      return `it cannot tell the columns ${quote(seen.get(lowerCaseName))} and ${quote(name)} apart`;
    seen.set(lowerCaseName, name);
  }
  return undefined;
}

const featureStage = (stage: StringIndexerData | OneHotEncoderData | VectorAssemblerData): PendingStage => ({
  uid: stage.uid,
  write: (files) => writeOwnLayout(files, stage),
});

function innerStage(className: string, params: object, columns?: SparkColumns, row: object = {}): PendingStage {
  const uid = newUid(className);
  const write = async (files: StageWriter): Promise<void> => {
    files.metadata(`feature.${className}`, uid, params);
    if (columns) await files.data(columns, [row]);
  };
  return { uid, write };
}

function indexer(
  input: string,
  output: string,
  { levels: labels }: FactorVariable,
  handleInvalid: HandleInvalid,
): PendingStage {
  return featureStage({
    kind: "stringIndexer",
    uid: newUid("strIdx"),
    handleInvalid,
    columns: [{ input, output, labels }],
  });
}

/** Spark has no "impute". It is saved as "keep", with a separate stage that fills in the values. */
const sparkHandleInvalid = (handleInvalid: HandleInvalid): HandleInvalid =>
  handleInvalid === "impute" ? "keep" : handleInvalid;

function featureStages(encoder: Encoder, featuresCol: string): PendingStage[] {
  const { variables, terms } = encoder;
  const handleInvalid = sparkHandleInvalid(encoder.handleInvalid);
  const stages: PendingStage[] = [];
  // Each temporary column, with what Spark's feature names should show in its place.
  const prefixes = new Map<string, string>();
  const temporary = (kind: string, shown: string): string => {
    const name = newUid(kind);
    prefixes.set(name, shown);
    return name;
  };
  const computed: SqlColumn[] = [];
  const sources = variables.map((variable) => {
    if (variable.kind === "factor") return temporary("stridx", `${columnOf(variable)}_`);
    const filled = splitFill(variable.expr);
    if (!filled) return columnOf(variable);
    const output = temporary("filled", `${columnOf(variable)}_`);
    computed.push({ input: columnOf(variable), output, fill: filled.fill });
    return output;
  });
  const ranked = terms.map(({ variables: [position], ranks }) => {
    if (!ranks) return undefined;
    const output = temporary("ranked", `${columnOf(variables[position])}_`);
    computed.push({ input: sources[position], output, ranks });
    return output;
  });
  for (const [i, variable] of [...variables.entries()].sort(([, a], [, b]) => compareText(a.name, b.name))) {
    if (variable.kind === "factor") stages.push(indexer(columnOf(variable), sources[i], variable, handleInvalid));
    if (variable.kind === "vector")
      stages.push(
        innerStage("VectorSizeHint", { inputCol: sources[i], size: variable.size, handleInvalid: "optimistic" }),
      );
  }
  if (computed.length > 0) stages.push(innerStage("SQLTransformer", { statement: writeStatement(computed) }));
  const dummies: { input: string; output: string; categories: number; dropLast: boolean }[] = [];
  const inputs = terms.map(({ variables: positions, dropLast, indexed }, i) => {
    const first = variables[positions[0]];
    if (indexed || (positions.length === 1 && first.kind !== "factor")) return ranked[i] ?? sources[positions[0]];
    const output = positions.length > 1 ? temporary("interaction", "") : temporary("onehot", `${columnOf(first)}_`);
    if (positions.length > 1)
      stages.push(innerStage("Interaction", { inputCols: positions.map((i) => sources[i]), outputCol: output }));
    else
      dummies.push({
        input: sources[positions[0]],
        output,
        categories: levelCount(first as FactorVariable, handleInvalid),
        dropLast,
      });
    return output;
  });
  for (const dropLast of [false, true]) {
    const columns = dummies.filter((column) => column.dropLast === dropLast);
    if (columns.length > 0)
      stages.push(
        featureStage({
          kind: "oneHotEncoder",
          uid: newUid("oneHotEncoder"),
          handleInvalid: "error",
          dropLast,
          columns,
        }),
      );
  }
  const prefixesToRewrite = Object.fromEntries([...prefixes].map(([name, shown]) => [`${name}_`, shown]));
  return [
    ...stages,
    featureStage({ kind: "vectorAssembler", uid: newUid("vecAssembler"), handleInvalid, inputs, output: featuresCol }),
    innerStage(
      "VectorAttributeRewriter",
      {},
      { vectorCol: "string", prefixesToRewrite: "stringMap" },
      { vectorCol: featuresCol, prefixesToRewrite },
    ),
    innerStage("ColumnPruner", {}, { columnsToPrune: { list: "string" } }, { columnsToPrune: [...prefixes.keys()] }),
  ];
}

/** The column from which Spark can make the label, if there is one. Predictions do not depend on it. */
function responseColumn({ response }: Encoder): string | undefined {
  if (response?.expr.kind !== "column") return undefined;
  if (response.kind === "factor" && (response.type === "boolean" || isDateOrTimestamp(response.type))) return undefined;
  return columnOf(response);
}

/** `forScoring` says that the label is not wanted, so that `skip` must drop no row on account of the response. */
export async function writeFormulaModel(
  files: StageWriter,
  { encoder, options }: Omit<StoredFormulaModel, "warnings">,
  forScoring = false,
): Promise<void> {
  const { formula, response, variables } = encoder;
  const handleInvalid = sparkHandleInvalid(encoder.handleInvalid);
  const { uid, ...params } = options;
  const reason = whyNotForSpark(encoder);
  if (reason) return files.notForSpark(uid, `${reason} (in ${quote(formula)})`);
  const renamed = variables.flatMap(({ expr }) => columnsRead(expr)).filter((name) => name !== sparkName(name));
  if (renamed.length > 0) {
    const message = `In Spark the columns ${quoteList(renamed)} must be named ${quoteList(renamed.map(sparkName))}, as SparkR names them.`;
    files.warnings.push({ code: "RENAMED_FOR_SPARK", message });
  }

  const column = responseColumn(encoder);
  // Spark ignores a response column that the table lacks, so a made-up name is safe.
  const label = column ?? (response ? `response(${sparkName(response.name)})` : "");
  const stages = featureStages(encoder, params.featuresCol);
  if (response?.kind === "factor") {
    const lenient = handleInvalid === "skip" && (forScoring || column === undefined);
    stages.push(indexer(label, params.labelCol, response, lenient ? "keep" : handleInvalid));
  }
  files.metadata("feature.RFormulaModel", uid, { formula, ...params, handleInvalid });
  const terms = encoder.terms.map((term) => term.variables.map((i) => columnOf(variables[i])));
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
