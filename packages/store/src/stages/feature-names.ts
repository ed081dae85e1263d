import { runSync } from "@tildeml/compute";
import { TildemlError } from "@tildeml/core";
import { type Field, missingColumn, Table } from "@tildeml/frame";
import { FeatureStage, isStoredModel, RFormulaModel, revive, type Stored } from "@tildeml/ml";

/** Applies a stage to an empty table, to learn its output columns. An unknown input is assumed to be a number. */
function afterStage(table: Table, stored: Stored): Table {
  const stage = revive(stored);
  if (!(stage instanceof FeatureStage || stage instanceof RFormulaModel)) return table;
  const inputs: readonly Field[] =
    stage instanceof FeatureStage ? stage.inputs.map((name) => ({ name, type: "double" })) : stage.encoder.inputs;
  const filled = inputs.reduce(
    (all, { name, type }) => (all.has(name) ? all : all.with(name, missingColumn(type, 0))),
    table,
  );
  return runSync(stage.apply(filled, {})).table;
}

/** Spark saves no feature names with a learner, but the stages before it usually determine them. */
export function withFeatureNames(stages: readonly Stored[]): Stored[] {
  let table = Table.of([], [], 0);
  return stages.map((stage) => {
    if (!isStoredModel(stage)) {
      try {
        table = afterStage(table, stage);
      } catch (error) {
        // The features then have numbers for names. If the stage is damaged, loading it will say so.
        if (!(error instanceof TildemlError)) throw error;
      }
      return stage;
    }
    const [vector] = stage.encoder.variables;
    const column = table.has(vector.name) ? table.column(vector.name) : undefined;
    if (vector.kind !== "vector" || column?.type !== "vector" || column.block.width !== vector.size) return stage;
    const variables = stage.encoder.variables.with(0, { ...vector, features: column.features });
    return { ...stage, encoder: { ...stage.encoder, variables } };
  });
}
