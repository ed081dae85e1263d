// Turns one row's variables into the features of a term, as products.ts does for the blocks of a table.
import { type Encoder, type Term, variableWidth } from "./encoder";
import { denseEntries, type Entries, type RowVariable } from "./row-variables";

/** Writes a term's features for the current row over those of the last row. */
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
  const { kind } = encoder.variables[term.variables[0]];
  if (kind === "number") {
    return (features) => {
      features[start] = values[0];
    };
  }
  if (indexed) {
    return (features) => {
      features[start] = ranks ? ranks[indices[0]] : indices[0];
    };
  }
  return (features) => {
    clear(features, start, start + width);
    // An index of `width` is the dropped level, which has no feature.
    for (let i = 0; i < entries.count; i++) if (indices[i] < width) features[start + indices[i]] = values[i];
  };
}

/** Up to this length, a loop costs less than a call of `fill`. */
const MAX_CLEARED_BY_LOOP = 16;

function clear(features: Float64Array, from: number, to: number): void {
  if (to - from > MAX_CLEARED_BY_LOOP) features.fill(0, from, to);
  else for (let i = from; i < to; i++) features[i] = 0;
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
  const end = start + parts.reduce((product, { width }) => product * width, 1);
  // An empty vector leaves no feature, however many products the other parts have.
  if (end === start) return () => undefined;
  return (features) => {
    clear(features, start, end);
    multiply(features, parts.length - 1, start, 1, 1);
  };
}
