// A fitted formula's features as Spark makes them: a small pipeline of indexers, encoders and an assembler.
import { compareText } from "@tildeml/core";
import {
  type Encoder,
  type FactorVariable,
  type HandleInvalid,
  levelCount,
  splitFill,
  type Variable,
} from "@tildeml/formula";
import { columnsRead } from "@tildeml/frame";
import {
  newUid,
  type OneHotEncoderData,
  type SparkColumns,
  type StringIndexerData,
  type VectorAssemblerData,
} from "@tildeml/ml";
import type { StageWriter } from "../stage-writer";
import { type ComputedColumn, columnNames, writeComputed } from "./computed-columns";
import { writeOwnLayout } from "./features";
import { computedVariables, interactingVariables } from "./spark-limits";
import { sparkName } from "./sql-expression";
import { type SqlColumn, writeStatement } from "./sql-stage";
import type { PendingStage } from "./stage-list";

export const columnOf = ({ expr, name }: Variable): string => sparkName(columnsRead(expr)[0] ?? name);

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

export function indexer(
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
export const sparkHandleInvalid = (handleInvalid: HandleInvalid): HandleInvalid =>
  handleInvalid === "impute" ? "keep" : handleInvalid;

function assembler(inputs: readonly string[], output: string, handleInvalid: HandleInvalid): PendingStage {
  return featureStage({ kind: "vectorAssembler", uid: newUid("vecAssembler"), handleInvalid, inputs, output });
}

/** Lists the stages in order, and keeps track of the temporary columns between them. */
class StageList {
  readonly stages: PendingStage[] = [];
  private readonly handleInvalid: HandleInvalid;
  private readonly temporaries: string[] = [];
  /** What Spark's feature names should show in place of each temporary name. */
  private readonly prefixes = new Map<string, string>();

  constructor(private readonly encoder: Encoder) {
    this.handleInvalid = sparkHandleInvalid(encoder.handleInvalid);
  }

  private temporary(kind: string, shown: string): string {
    const name = newUid(kind);
    this.temporaries.push(name);
    this.prefixes.set(`${name}_`, shown);
    return name;
  }

  /** Computes what needs SQL, and gives the column of each such variable. */
  addComputed(offset: ComputedColumn | undefined): Map<Variable, string> {
    const { inputs, variables, terms } = this.encoder;
    const offsets = new Set(terms.filter((term) => term.offset).map((term) => variables[term.variables[0]]));
    const columns = [...new Set([...computedVariables(this.encoder), ...offsets])].map((variable): ComputedColumn => {
      const output = this.temporary("computed", `${variable.name}_`);
      if (variable.kind === "number") this.prefixes.set(output, variable.name);
      return { output, role: offsets.has(variable) ? "offsetFeature" : "feature", variable, inputs };
    });
    const all = offset ? [...columns, offset] : columns;
    if (all.length > 0) this.stages.push(innerStage("SQLTransformer", { statement: writeComputed(all) }));
    for (const column of columns) {
      const parts = columnNames(column);
      if (parts[0] === column.output) continue;
      this.stages.push(assembler(parts, column.output, this.handleInvalid));
      this.temporaries.push(...parts);
      this.prefixes.set(`${column.output}part_`, "");
    }
    // The last assembler cannot drop a row for its offset, which is in no feature, and a product fails before it.
    const interacting = interactingVariables(this.encoder);
    const checked = all
      .filter(({ role, variable }) => role === "offsetCol" || (variable.kind === "number" && interacting.has(variable)))
      .map(({ output }) => output);
    if (checked.length > 0 && this.handleInvalid === "skip")
      this.stages.push(assembler(checked, this.temporary("checked", ""), "skip"));
    return new Map(columns.map(({ variable, output }) => [variable, output]));
  }

  /** Indexes, fills and ranks. Gives the column of each variable, and of each term that has ranks. */
  addVariables(computed: ReadonlyMap<Variable, string>): { sources: string[]; ranked: (string | undefined)[] } {
    const { variables, terms } = this.encoder;
    const inputOf = (variable: Variable): string => computed.get(variable) ?? columnOf(variable);
    const sqlColumns: SqlColumn[] = [];
    const sources = variables.map((variable) => {
      if (variable.kind === "factor") return this.temporary("stridx", shownBefore(variable, computed));
      const filled = !computed.has(variable) && splitFill(variable.expr);
      if (!filled) return inputOf(variable);
      const output = this.temporary("filled", `${columnOf(variable)}_`);
      sqlColumns.push({ input: columnOf(variable), output, fill: filled.fill });
      return output;
    });
    const ranked = terms.map(({ variables: [position], ranks }) => {
      if (!ranks) return undefined;
      const output = this.temporary("ranked", shownBefore(variables[position], computed));
      sqlColumns.push({ input: sources[position], output, ranks });
      return output;
    });
    for (const [i, variable] of [...variables.entries()].sort(([, a], [, b]) => compareText(a.name, b.name))) {
      if (variable.kind === "factor")
        this.stages.push(indexer(inputOf(variable), sources[i], variable, this.handleInvalid));
      if (variable.kind !== "vector") continue;
      const params = { inputCol: sources[i], size: variable.size, handleInvalid: "optimistic" };
      this.stages.push(innerStage("VectorSizeHint", params));
    }
    if (sqlColumns.length > 0)
      this.stages.push(innerStage("SQLTransformer", { statement: writeStatement(sqlColumns) }));
    return { sources, ranked };
  }

  /** Makes the products and the dummies, and gives the column of each term. */
  addTerms(computed: ReadonlyMap<Variable, string>): string[] {
    const { variables, terms } = this.encoder;
    const { sources, ranked } = this.addVariables(computed);
    const dummies: { input: string; output: string; categories: number; dropLast: boolean }[] = [];
    const outputs = terms.map(({ variables: positions, dropLast, indexed }, i) => {
      const first = variables[positions[0]];
      const input = sources[positions[0]];
      if (positions.length > 1) {
        const outputCol = this.temporary("interaction", "");
        this.stages.push(innerStage("Interaction", { inputCols: positions.map((own) => sources[own]), outputCol }));
        return outputCol;
      }
      if (indexed || first.kind !== "factor") return ranked[i] ?? input;
      const output = this.temporary("onehot", shownBefore(first, computed));
      dummies.push({ input, output, categories: levelCount(first, this.handleInvalid), dropLast });
      return output;
    });
    for (const dropLast of [false, true]) {
      const columns = dummies.filter((column) => column.dropLast === dropLast);
      const uid = newUid("oneHotEncoder");
      if (columns.length > 0)
        this.stages.push(featureStage({ kind: "oneHotEncoder", uid, handleInvalid: "error", dropLast, columns }));
    }
    return outputs;
  }

  addFeatures(termColumns: readonly string[], featuresCol: string): void {
    const names = { vectorCol: featuresCol, prefixesToRewrite: Object.fromEntries(this.prefixes) };
    this.stages.push(
      assembler(termColumns, featuresCol, this.handleInvalid),
      innerStage("VectorAttributeRewriter", {}, { vectorCol: "string", prefixesToRewrite: "stringMap" }, names),
      innerStage("ColumnPruner", {}, { columnsToPrune: { list: "string" } }, { columnsToPrune: this.temporaries }),
    );
  }
}

/** How the names of a factor's features begin. */
function shownBefore(variable: Variable, computed: ReadonlyMap<Variable, string>): string {
  return `${computed.has(variable) ? variable.name : columnOf(variable)}_`;
}

/** `offset` is a column to compute besides the features, which stays in the table for the learner. */
export function featureStages(encoder: Encoder, featuresCol: string, offset?: ComputedColumn): PendingStage[] {
  const list = new StageList(encoder);
  list.addFeatures(list.addTerms(list.addComputed(offset)), featuresCol);
  return list.stages;
}
