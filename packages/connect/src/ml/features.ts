// An encoding's features: one at a time, as a weighted sum, or as Spark's vector.
import { describeFeatures, type Term, termWidth, variableWidth } from "@tildeml/formula";
import { type FeatureInfo, missingColumn, type VectorColumn } from "@tildeml/frame";
import { columnMetadata } from "@tildeml/io";
import {
  allOf,
  at,
  cast,
  double,
  type Expression,
  extend,
  fn,
  fnOf,
  fold,
  int,
  lambda,
  list,
  named,
  ref,
} from "../plan/build";
import type { ColumnBuilder, Encoding } from "./encoding";
import { transformed } from "./operators";
import { toArray, toVector } from "./vectors";

/** One of the variables whose product is a term. */
interface Part {
  readonly kind: "factor" | "vector" | "numbers";
  readonly values: readonly Expression[];
  readonly width: number;
  /** How many consecutive features of the term share one index of this part. The leftmost varies slowest. */
  readonly stride: number;
}

function partsOf({ encoder, values }: Encoding, term: Term): Part[] {
  if (term.indexed) {
    const [index] = values[term.variables[0]];
    const value = term.ranks ? at(list("double", term.ranks), index) : cast(index, "double");
    return [{ kind: "numbers", values: [value], width: 1, stride: 1 }];
  }
  let stride = termWidth(encoder, term);
  return term.variables.map((i) => {
    const { kind } = encoder.variables[i];
    const width = variableWidth(encoder.variables[i], term, encoder.handleInvalid);
    stride /= width;
    // Within an interaction, Spark takes a one-level column for a number: its index, 0.
    const asNumber = kind === "factor" && width === 1 && term.variables.length > 1;
    if (asNumber) return { kind: "numbers", values: [double(0)], width, stride };
    return { kind: kind === "factor" || kind === "vector" ? kind : "numbers", values: values[i], width, stride };
  });
}

const indexInPart = ({ width, stride }: Part, feature: number): number => Math.floor(feature / stride) % width;

/** The product of the parts that are not factors. It multiplies from the right, to round as Spark does. */
function product(parts: readonly Part[], feature: number): Expression {
  const numbers = parts.flatMap((part) => {
    const index = indexInPart(part, feature);
    if (part.kind === "factor") return [];
    return [part.kind === "vector" ? at(toArray(part.values[0]), int(index)) : part.values[index]];
  });
  return numbers.length > 0 ? numbers.reduceRight((right, left) => fn("*", left, right)) : double(1);
}

const factorsOf = (parts: readonly Part[]): Part[] => parts.filter(({ kind }) => kind === "factor");

function termFeature(parts: readonly Part[], feature: number): Expression {
  const matches = factorsOf(parts).map((part) => fn("==", part.values[0], int(indexInPart(part, feature))));
  return matches.length > 0 ? fn("if", allOf(matches), product(parts, feature), double(0)) : product(parts, feature);
}

/** Each term's parts, and where its features start and end. */
function termRanges(encoding: Encoding): { parts: Part[]; start: number; end: number }[] {
  let end = 0;
  return encoding.encoder.terms.map((term) => {
    const start = end;
    end += termWidth(encoding.encoder, term);
    return { parts: partsOf(encoding, term), start, end };
  });
}

/** The values of these features. A missing one is null or NaN. */
export function featureValues(encoding: Encoding, features: readonly number[]): Expression[] {
  const terms = termRanges(encoding);
  return features.map((feature) => {
    const { parts, start } = terms.find(({ end }) => feature < end) as (typeof terms)[number];
    return termFeature(parts, feature - start);
  });
}

/** Σ weight · feature. A factor picks its weight, so its cost does not grow with its levels. */
export function weightedSum(encoding: Encoding, weights: Float64Array): Expression {
  const terms = termRanges(encoding).flatMap(({ parts, start, end }) => {
    const termWeights = weights.subarray(start, end);
    if (parts.length === 1 && parts[0].kind === "vector") {
      const times = lambda(["a", "b"], (a, b) => fn("*", a, b));
      const plus = lambda(["a", "b"], (a, b) => fn("+", a, b));
      return [
        fn(
          "aggregate",
          fn("zip_with", toArray(parts[0].values[0]), list("double", termWeights), times),
          double(0),
          plus,
        ),
      ];
    }
    const factors = factorsOf(parts);
    const offset = fold(
      "+",
      factors.map(({ values, stride }) => fn("*", values[0], int(stride))),
      int(0),
    );
    // The weight past the end is the dropped level's.
    const weightAt = (feature: number): Expression =>
      factors.length > 0
        ? at(list("double", [...termWeights.subarray(feature), 0]), offset)
        : double(termWeights[feature]);
    const firsts = [...termWeights.keys()].filter((feature) =>
      factors.every((part) => indexInPart(part, feature) === 0),
    );
    return firsts.map((feature) => fn("*", weightAt(feature), product(parts, feature)));
  });
  return fold("+", terms, double(0));
}

export function vectorShape(features: FeatureInfo): VectorColumn {
  return { ...(missingColumn("vector", 0, features.names.length) as VectorColumn), features };
}

export const categories = (count: number): object => ({ ml_attr: { type: "nominal", num_vals: count } });

function continuous(size: number): object {
  const names = Array.from({ length: size }, (_, i) => String(i));
  return columnMetadata(vectorShape({ names, arities: names.map(() => 0) }));
}

const orNaN = (value: Expression): Expression => fn("coalesce", value, double(NaN));

/** Up to this width a term is plain columns. A wider one is a sparse vector, which Spark's Interaction makes. */
const MAX_DENSE_TERM_WIDTH = 32;

function interactionInputs({ kind, values, width }: Part, dropsLast: boolean): [Expression, object?][] {
  if (kind === "vector") return [[values[0], continuous(width)]];
  if (kind === "numbers") return [[toVector(fnOf("array", values.map(orNaN))), continuous(width)]];
  const index: [Expression, object] = [cast(fn("least", values[0], int(width - 1)), "double"), categories(width)];
  return dropsLast ? [index, [cast(fn("<", values[0], int(width)), "double")]] : [index];
}

/** As `assemble`, for Spark's learners. They need at least one feature, and a constant one changes nothing. */
export function assembleForLearner(builder: ColumnBuilder, encoding: Encoding): ReturnType<typeof assemble> {
  if (describeFeatures(encoding.encoder).names.length > 0) return assemble(builder, encoding);
  return { vector: toVector(list("double", [0])), metadata: {} };
}

/** Adds the feature vector to the builder. Its `metadata` tells Spark which features are categorical. */
export function assemble(builder: ColumnBuilder, encoding: Encoding): { vector: Expression; metadata: object } {
  const aliases: Expression[] = [];
  const column = (value: Expression, metadata: object = {}): string => {
    const name = builder.newName();
    aliases.push(named(name, value, metadata));
    return name;
  };
  const interactions: { inputCols: string[]; outputCol: string }[] = [];
  const inputCols = termRanges(encoding).flatMap(({ parts, start, end }) => {
    if (parts.length === 1 && parts[0].kind === "vector") return [column(parts[0].values[0], continuous(end - start))];
    if (end - start <= MAX_DENSE_TERM_WIDTH) {
      return Array.from({ length: end - start }, (_, feature) => column(orNaN(termFeature(parts, feature))));
    }
    const inputs = parts.flatMap((part) => interactionInputs(part, parts.length === 1));
    const outputCol = builder.newName();
    interactions.push({ inputCols: inputs.map(([value, metadata]) => column(value, metadata)), outputCol });
    return [outputCol];
  });
  const metadata = columnMetadata(vectorShape(describeFeatures(encoding.encoder)));
  if (inputCols.length === 0) return { vector: toVector(list("double", [])), metadata };
  builder.relation = extend(builder.relation, aliases);
  for (const params of interactions) builder.relation = transformed(builder.relation, "feature.Interaction", params);
  const outputCol = builder.newName();
  const params = { inputCols, outputCol, handleInvalid: "keep" };
  builder.relation = transformed(builder.relation, "feature.VectorAssembler", params);
  return { vector: ref(outputCol), metadata };
}
