// Turns one row's variables into the features of a term, as products.ts does for the blocks of a table.
import { type Encoder, type Term, variableWidth } from "./encoder";
import { denseEntries, type Entries, type RowVariable } from "./row-variables";

/** Writes a term's features for the current row into an array that starts as zeros. */
export type TermWriter = (features: Float64Array) => void;

interface Part {
  readonly entries: Entries;
  readonly width: number;
}

/** The term's first feature goes to `features[start]`. */
export function termWriter(encoder: Encoder, term: Term, variables: readonly RowVariable[], start: number): TermWriter {
  const parts = term.variables.map((i): Part => {
    const variable = encoder.variables[i];
    const width = variableWidth(variable, term, encoder.handleInvalid);
    // Within an interaction, Spark takes a one-level column for a number: its index, 0.
    const isZero = variable.kind === "factor" && width === 1 && term.variables.length > 1;
    return { entries: isZero ? denseEntries(1) : variables[i].entries, width };
  });
  if (parts.length > 1) return interactionWriter(parts, start);
  const { entries, width } = parts[0];
  const { indices, values } = entries;
  const { indexed, ranks } = term;
  if (indexed) {
    return (features) => {
      features[start] = ranks ? ranks[indices[0]] : indices[0];
    };
  }
  return (features) => {
    // An index of `width` is the dropped level, which has no feature.
    for (let i = 0; i < entries.count; i++) if (indices[i] < width) features[start + indices[i]] = values[i];
  };
}

/** Only entries are multiplied, so a feature without one stays 0 even beside NaN or an infinity. */
function interactionWriter(parts: readonly Part[], start: number): TermWriter {
  // Spark multiplies from the right, and a threshold between two products depends on their last bit.
  function multiply(features: Float64Array, part: number, at: number, stride: number, product: number): void {
    const { entries, width } = parts[part];
    for (let i = 0; i < entries.count; i++) {
      const position = at + entries.indices[i] * stride;
      const value = entries.values[i] * product;
      if (part === 0) features[position] = value;
      else multiply(features, part - 1, position, stride * width, value);
    }
  }
  return (features) => multiply(features, parts.length - 1, start, 1, 1);
}
