// The encoder comes from the formula's inner stages, not from its text, since they are what Spark scores with.
import { javaDouble, quote } from "@tildeml/core";
import {
  type Encoder,
  type FactorVariable,
  levelCount,
  splitFill,
  type Term,
  type Variable,
  withFill,
} from "@tildeml/formula";
import { type ColumnType, call, columnRef, type Field } from "@tildeml/frame";
import {
  checksOf,
  MAX_FEATURES,
  NAMES,
  type OneHotEncoderData,
  R_FORMULA_OPTIONS,
  readOutputCol,
  type StoredFormula,
  type StoredFormulaModel,
  type StringIndexerData,
  type VectorAssemblerData,
  whole,
} from "@tildeml/ml";
import * as z from "zod/mini";
import { StageReader } from "../stage-reader";
import { type ComputedColumn, columnNames, readComputed } from "./computed-columns";
import { readOwnLayout } from "./features";
import { readStatement, type SqlColumn } from "./sql-stage";
import { readStageList } from "./stage-list";

export function readFormula(stage: StageReader): StoredFormula {
  const { uid: _, ...params } = checksOf(R_FORMULA_OPTIONS);
  const { formula, ...options } = stage.params({ formula: z.string(), ...params });
  return { kind: "rFormula", formula, options: { ...options, uid: stage.uid } };
}

/** Spark does not save the response's type. With `forceIndexLabel`, labels that all look like numbers were numbers. */
function labelType(levels: readonly string[], forceIndexLabel: boolean): FactorVariable["type"] {
  if (!forceIndexLabel) return "string";
  if (levels.every((level) => Number.isFinite(+level) && javaDouble(+level) === level)) return "double";
  return levels.every((level) => Number.isSafeInteger(+level) && String(+level) === level) ? "integer" : "string";
}

const factor = (name: string, levels: readonly string[], type: FactorVariable["type"] = "string"): FactorVariable => ({
  kind: "factor",
  name,
  expr: columnRef(name),
  type,
  levels,
});

/** The feature stages that a fitted formula is made of. */
type FormulaPart = StringIndexerData | OneHotEncoderData | VectorAssemblerData;

/** Rebuilds a formula's variables and terms from its inner stages, by tracking what each column holds. */
class EncoderBuilder {
  readonly variables: Variable[] = [];
  /** The variable that each column holds. */
  private readonly variableOfColumn = new Map<string, number>();
  /** The term that each column of dummies or products holds. */
  private readonly termOfColumn = new Map<string, Term>();
  /** What SQL computes, by the name of its column. */
  private readonly computed = new Map<string, ComputedColumn>();
  private readonly computedVariables = new Set<Variable>();
  /** The columns that the SQL reads. */
  readonly sqlInputs: Field[] = [];
  /** The column that is computed for the learner's `offsetCol`. */
  offset?: ComputedColumn;
  terms?: Term[];
  label?: { readonly input: string; readonly labels: readonly string[] };

  constructor(private readonly options: StoredFormula["options"]) {}

  private declare(column: string, variable: Variable): number {
    this.variableOfColumn.set(column, this.variables.length);
    return this.variables.push(variable) - 1;
  }

  /** A column that no stage has made is a number or a boolean. */
  private variable(name: string): number {
    const variable = this.computed.get(name)?.variable ?? { kind: "number", name, expr: columnRef(name) };
    return this.variableOfColumn.get(name) ?? this.declare(name, variable);
  }

  private addSqlColumn({ input, output, ...column }: SqlColumn): void {
    if ("ranks" in column) {
      this.termOfColumn.set(output, {
        variables: [this.variable(input)],
        dropLast: false,
        indexed: true,
        ranks: column.ranks,
      });
    } else {
      this.declare(output, {
        kind: "number",
        name: input,
        expr: withFill(call("double", columnRef(input)), column.fill),
      });
    }
  }

  private addComputed(column: ComputedColumn): void {
    this.computed.set(column.output, column);
    this.computedVariables.add(column.variable);
    this.sqlInputs.push(...column.inputs);
    if (column.role === "offsetCol") this.offset = column;
  }

  isComputed(variable: Variable): boolean {
    return this.computedVariables.has(variable);
  }

  /** The factor that an indexer makes of a column. */
  private indexed(input: string, levels: readonly string[]): Variable | undefined {
    const variable = this.computed.get(input)?.variable;
    if (!variable) return factor(input, levels);
    const isSame = variable.kind === "factor" && JSON.stringify(variable.levels) === JSON.stringify(levels);
    return isSame ? variable : undefined;
  }

  /** Whether an assembler only joins the columns of a computed variable, or checks computed numbers for gaps. */
  private isOfComputed({ inputs, output }: VectorAssemblerData): boolean {
    const column = this.computed.get(output);
    if (column) return JSON.stringify(inputs) === JSON.stringify(columnNames(column));
    return inputs.every((input) => this.computed.has(input));
  }

  private termOf(input: string): Term {
    const term = this.termOfColumn.get(input);
    if (term) return term;
    const position = this.variable(input);
    const indexed = this.variables[position].kind === "factor";
    const offset = this.computed.get(input)?.role === "offsetFeature";
    return { variables: [position], dropLast: false, ...(indexed && { indexed }), ...(offset && { offset }) };
  }

  async addStage(stage: StageReader): Promise<void> {
    const { handleInvalid, featuresCol, labelCol } = this.options;
    const refuse = (): never => stage.refuse("the stage does not do what its formula says");
    const feature = (await readOwnLayout(stage)) as FormulaPart | undefined;
    if (feature?.kind === "stringIndexer") {
      for (const column of feature.columns) {
        if (column.output === labelCol) this.label = column;
        else if (feature.handleInvalid !== handleInvalid) refuse();
        else this.declare(column.output, this.indexed(column.input, column.labels) ?? refuse());
      }
    } else if (feature?.kind === "oneHotEncoder") {
      for (const { input, output, categories } of feature.columns) {
        const variable = this.variables[this.variable(input)];
        if (
          feature.handleInvalid !== "error" ||
          variable.kind !== "factor" ||
          levelCount(variable, handleInvalid) !== categories
        )
          refuse();
        this.termOfColumn.set(output, { variables: [this.variable(input)], dropLast: feature.dropLast });
      }
    } else if (feature?.kind === "vectorAssembler") {
      // Spark 2.3's assembler had no handleInvalid.
      if (this.terms || (stage.all.handleInvalid && feature.handleInvalid !== handleInvalid)) refuse();
      if (feature.output === featuresCol) this.terms = feature.inputs.map((input) => this.termOf(input));
      else if (!this.isOfComputed(feature)) refuse();
    } else if (stage.className === "feature.Interaction") {
      const { inputCols } = stage.params({ inputCols: NAMES });
      if (inputCols.length < 2 || inputCols.some((input) => this.termOfColumn.has(input))) refuse();
      this.termOfColumn.set(readOutputCol(stage), {
        variables: inputCols.map((input) => this.variable(input)),
        dropLast: false,
      });
    } else if (stage.className === "feature.SQLTransformer") {
      const { statement } = stage.params({ statement: z.string() });
      const computed = stage.check(() => readComputed(statement));
      if (computed) for (const column of computed) this.addComputed(column);
      else for (const column of readStatement(statement) ?? refuse()) this.addSqlColumn(column);
    } else if (stage.className === "feature.VectorSizeHint") {
      const { inputCol: name, size } = stage.params({ inputCol: z.string(), size: whole(0, MAX_FEATURES) });
      this.declare(name, { kind: "vector", name, expr: columnRef(name), size });
    } else if (stage.className === "feature.VectorAttributeRewriter") await stage.dataRow({ vectorCol: z.string() });
    else if (stage.className === "feature.ColumnPruner") await stage.dataRow({ columnsToPrune: NAMES });
    else stage.unsupported();
  }
}

/** A fitted formula as it is read. With an `offset`, it is whole only together with its learner. */
export interface SavedFormula extends StoredFormulaModel {
  readonly offset?: ComputedColumn;
}

export async function readFormulaModel(stage: StageReader): Promise<SavedFormula> {
  const { formula, options: params } = readFormula(stage);
  const { label, hasIntercept } = await stage.dataRow({ label: z.string(), hasIntercept: z.boolean() });
  const builder = new EncoderBuilder(params);
  for (const inner of readStageList(new StageReader(stage.folder.at("pipelineModel")))) await builder.addStage(inner);
  const { variables, label: indexed, offset } = builder;
  const terms = builder.terms ?? stage.refuse(`no stage assembles ${quote(params.featuresCol)}`);
  const imputes = params.handleInvalid === "keep" && variables.some(({ expr }) => splitFill(expr));
  const options = imputes ? { ...params, handleInvalid: "impute" as const } : params;

  let response: Encoder["response"] = label === "" ? null : { kind: "number", name: label, expr: columnRef(label) };
  if (indexed) response = factor(indexed.input, indexed.labels, labelType(indexed.labels, options.forceIndexLabel));
  // A factor's input is recorded as text, because a text input accepts a column of any type.
  const typeOf = ({ kind }: Variable): ColumnType =>
    kind === "factor" ? "string" : kind === "vector" ? kind : "double";
  const columns = [...(response ? [response] : []), ...variables].filter((variable) => !builder.isComputed(variable));
  const types = new Map(columns.map((variable) => [variable.name, typeOf(variable)]));
  for (const { name, type } of builder.sqlInputs) types.set(name, type);
  const inputs = [...types].map(([name, type]) => ({ name, type }));
  const encoder = {
    formula,
    handleInvalid: options.handleInvalid,
    intercept: hasIntercept,
    inputs,
    variables,
    terms,
    response,
  };
  return { kind: "rFormulaModel", encoder, options, warnings: [], ...(offset && { offset }) };
}
