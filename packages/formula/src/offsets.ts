// An offset is encoded as a feature, after all the others, whose coefficient a model holds at 1.
import { quote, TildemlError, withArticle } from "@tildeml/core";
import { columnRef, columnsRead, type Field, isNumeric, type Table, unknownColumn } from "@tildeml/frame";
import { columnFinder } from "./column-names";
import { type Encoder, type NumberVariable, type Term, variablesOf } from "./encoder";
import { spellName } from "./syntax";

/** How many of the last terms, and so of the last features, are offsets. Each has one of the last variables. */
export function offsetCount({ terms }: Encoder): number {
  return terms.filter((term) => term.offset).length;
}

/** The variables that are offsets. A missing value in one is never filled in, and no fit takes it. */
export function offsetVariables(encoder: Encoder): NumberVariable[] {
  return encoder.variables.slice(encoder.variables.length - offsetCount(encoder)) as NumberVariable[];
}

/** The term of the offset that is the variable at `position`. */
export function offsetTerm(position: number): Term {
  return { variables: [position], dropLast: false, offset: true };
}

/** The encoder with a column as its last offset. Without a `table` to check it against, it is taken for a double. */
export function withOffsetColumn(encoder: Encoder, offsetCol: string, table?: Table): Encoder {
  const input: Field = table ? offsetField(offsetCol, table) : { name: offsetCol, type: "double" };
  const { inputs, variables, terms } = encoder;
  return {
    ...encoder,
    inputs: inputs.some(({ name }) => name === input.name) ? inputs : [...inputs, input],
    variables: [
      ...variables,
      { kind: "number", name: `offset(${spellName(input.name)})`, expr: columnRef(input.name) },
    ],
    terms: [...terms, offsetTerm(variables.length)],
  };
}

function offsetField(offsetCol: string, table: Table): Field {
  const name = columnFinder(table.names)(offsetCol);
  if (name === undefined) {
    const advice = offsetCol.includes("(") ? " To compute an offset, write offset() around it in the formula." : "";
    throw new TildemlError("UNKNOWN_COLUMN", `offsetCol: ${unknownColumn(offsetCol, table.names).message}${advice}`);
  }
  const type = table.typeNameOf(name);
  if (isNumeric(type)) return { name, type: type as Field["type"] };
  throw new TildemlError("TYPE_MISMATCH", `offsetCol ${quote(name)} must hold numbers, not ${withArticle(type)}.`);
}

/** The encoder of the features that have a coefficient to learn. It no longer reads columns that only offsets read. */
export function withoutOffsets(encoder: Encoder): Encoder {
  const count = offsetCount(encoder);
  if (count === 0) return encoder;
  const rest = { ...encoder, variables: encoder.variables.slice(0, -count), terms: encoder.terms.slice(0, -count) };
  const read = new Set(variablesOf(rest).flatMap(({ expr }) => columnsRead(expr)));
  return { ...rest, inputs: encoder.inputs.filter(({ name }) => read.has(name)) };
}
