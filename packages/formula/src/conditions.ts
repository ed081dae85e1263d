// ifelse, is.na and %in%, with R's treatment of missing values.
import type { Job } from "@tildeml/compute";
import { quote, withArticle } from "@tildeml/core";
import { call, type Expr } from "@tildeml/frame";
import { withoutFills } from "./fills";
import { deparse, type RCall, type RNode, type ROperation } from "./syntax";
import type { Transforms } from "./transforms";
import { literal, type Typed } from "./typed";

interface Branch {
  readonly node: RNode;
  readonly value: Typed;
  /** When it is taken. */
  readonly condition: Expr;
}

/** A missing test gives a missing result, and so does a branch of NA. */
export function* ifelse(transforms: Transforms, node: RCall): Job<Typed> {
  const [test, yes, no] = transforms.matchArguments(node);
  if (!yes || !no) throw transforms.error(node, "ifelse needs a test and two results, as in ifelse(x > 0, x, 0).");
  const holds = transforms.asTruth(test, yield* transforms.value(test));
  const branches: Branch[] = [];
  for (const [i, result] of [yes, no].entries()) {
    if (transforms.constantNamed(result) === null) continue;
    branches.push({
      node: result,
      value: yield* transforms.value(result),
      condition: i === 0 ? holds : call("not", holds),
    });
  }
  if (branches.length === 0) throw transforms.error(node, "ifelse needs a result that is not NA.");
  const type = resultType(transforms, branches);
  const results = branches.map(({ node: result, value }) => {
    if (type === "string") return value.expr;
    return type === "boolean" ? transforms.asTruth(result, value) : transforms.asNumber(result, value);
  });
  const last = call("when", branches[branches.length - 1].condition, results[results.length - 1]);
  const expr = branches.length === 1 ? last : call("if", holds, results[0], last);
  // As in factor(), a missing value among levels is a level of its own, and is not filled.
  return { expr: type === "string" ? withoutFills(expr) : expr, type };
}

function resultType(transforms: Transforms, branches: readonly Branch[]): "string" | "boolean" | "double" {
  if (branches.every(({ value }) => value.type === "boolean")) return "boolean";
  const text = branches.find(({ value }) => value.type === "string");
  const other = branches.find(({ value }) => value.type !== "string");
  if (!text || !other) return text ? "string" : "double";
  const fault = `The results of ifelse must both be text or both be numbers, but ${deparse(text.node)} is text and ${deparse(other.node)} is not.`;
  throw transforms.error(other.node, fault, "TYPE_MISMATCH");
}

/** `transforms` must not impute, or nothing would be missing. */
export function* isNa(transforms: Transforms, node: RCall): Job<Typed> {
  const [column] = transforms.matchArguments(node);
  const { expr, type } = yield* transforms.value(column);
  if (type !== "vector") return { expr: call("isnull", expr), type: "boolean" };
  throw transforms.error(column, `is.na takes one value a row, but ${deparse(column)} is a vector.`, "TYPE_MISMATCH");
}

/** The result is never missing: a missing value is in the list only if NA is. So `transforms` must not impute. */
export function* isIn(transforms: Transforms, { operands: [left, right] }: ROperation): Job<Typed> {
  const value = yield* transforms.value(left);
  const isText = value.type === "string";
  const subject = isText ? value.expr : transforms.asNumber(left, value);
  const list = yield* transforms.constants.list(right, "The list after %in%");
  const present = list.filter((item) => item !== null).filter((item) => !Number.isNaN(item));
  const stray = present.find((item) => (typeof item === "string") !== isText);
  if (stray !== undefined) {
    const fault = `${deparse(left)} is ${withArticle(value.type)}, so it is never ${quote(stray)}.`;
    throw transforms.error(right, `${fault} Write the list ${isText ? "with" : "without"} quotes.`, "TYPE_MISMATCH");
  }
  const otherwise = present.length < list.length ? call("isnull", subject) : literal(false).expr;
  if (present.length === 0) return { expr: otherwise, type: "boolean" };
  const items = present.map((item) => literal(isText ? item : Number(item)).expr);
  return { expr: call("if", call("in", subject, ...items), literal(true).expr, otherwise), type: "boolean" };
}
