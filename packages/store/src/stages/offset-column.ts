// A learner with the param `offsetCol` takes a formula's offsets from one column, and not among its features.
import { type Encoder, offsetTerm, offsetVariables, withOffsetColumn, withoutOffsets } from "@tildeml/formula";
import { call, type Expr } from "@tildeml/frame";
import { damaged, familyNamed, newUid, type StoredModel } from "@tildeml/ml";
import type { ComputedColumn } from "./computed-columns";
import { sparkName } from "./sql-expression";

export interface OffsetColumn {
  readonly name: string;
  /** The encoder of the other features. */
  readonly others: Encoder;
  /** Unless it is a column of the user's table. */
  readonly computed?: ComputedColumn;
}

export function offsetColOf({ spec }: StoredModel): string | undefined {
  return (spec.options.offsetCol as string | undefined) || undefined;
}

/** `undefined` if the model has no offset, or its learner has no such param. */
export function offsetColumnOf(model: StoredModel): OffsetColumn | undefined {
  const { encoder, spec } = model;
  const offsets = offsetVariables(encoder);
  if (offsets.length === 0 || !familyNamed(spec.learner).options.offsetCol?.settings.inSpark) return undefined;
  const others = withoutOffsets(encoder);
  const option = offsetColOf(model);
  if (option !== undefined && offsets.length === 1 && encoder.handleInvalid !== "skip")
    return { name: sparkName(option), others };

  const terms = offsets.map(({ expr }): Expr => (expr.kind === "column" ? call("double", expr) : expr));
  const variable = {
    kind: "number",
    name: offsets.map(({ name }) => name).join(" + "),
    expr: terms.reduce((sum, term) => call("+", sum, term)),
  } as const;
  const name = newUid("offset");
  return { name, others, computed: { output: name, role: "offsetCol", variable, inputs: encoder.inputs, option } };
}

/** A saved formula's encoder with the offset that its learner reads, and the option `offsetCol` as the user gave it. */
export function withSavedOffset(
  encoder: Encoder,
  computed: ComputedColumn | undefined,
  offsetCol: string | undefined,
): { encoder: Encoder; offsetCol: string | undefined } {
  if (!computed) return { encoder: offsetCol ? withOffsetColumn(encoder, offsetCol) : encoder, offsetCol };
  if (computed.output !== offsetCol) throw damaged("the learner does not read the formula's offset");
  const { variables, terms } = encoder;
  return {
    encoder: {
      ...encoder,
      variables: [...variables, computed.variable],
      terms: [...terms, offsetTerm(variables.length)],
    },
    offsetCol: computed.option,
  };
}
