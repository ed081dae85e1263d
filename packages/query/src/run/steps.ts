// The steps of the verbs that each node of a plan stands for.
import { aliased, chain, columnRef, type Expr, NULL, type Step, type Table } from "@tildeml/frame";
import { asStepExpr } from "../expressions";
import type { Plan } from "../plan/plan";

/** The steps that turn a node's first input into its result. `others` are its other inputs. */
export function stepsOf(node: Plan, others: readonly Table[]): Step<Table>[] {
  const exprs = node.exprs.map(asStepExpr);
  const named = (): Expr[] => exprs.map((expr, i) => aliased(expr, node.columns[i]));
  const condition = (): Expr | undefined => (exprs.length > 0 ? chain("and", exprs) : undefined);
  switch (node.kind) {
    case "project":
      return [{ verb: "select", exprs: named() }];
    case "filter":
      return [{ verb: "filter", condition: chain("and", exprs) }];
    case "join":
      return [{ verb: "join", other: others[0], how: node.how, condition: condition() }];
    case "product":
      return others.map((other, i) => ({
        verb: "join",
        other,
        how: "inner",
        condition: i === others.length - 1 ? condition() : undefined,
      }));
    case "aggregate": {
      const results = named();
      const keys = results.slice(0, node.keyCount);
      return [
        {
          verb: "aggregate",
          keys,
          aggregates: results.slice(node.keyCount),
          ...(node.sets && { groupingSets: node.sets }),
        },
      ];
    }
    case "generate": {
      const [name, ...moreNames] = node.made;
      const made: Expr = { kind: "alias", child: exprs[0], name, ...(moreNames.length > 0 && { moreNames }) };
      return [{ verb: "select", exprs: [...node.inputs[0].columns.map(columnRef), made] }];
    }
    case "sort":
      return [{ verb: "orderBy", keys: exprs }];
    case "distinct":
      return [{ verb: "dropDuplicates" }];
    case "except":
    case "intersect":
      return [{ verb: node.kind, other: others[0], all: node.all }];
    case "slice":
    case "reshape":
      return [node.step];
    default:
      return [];
  }
}

export const unionStep = (other: Table): Step<Table> => ({
  verb: "union",
  other,
  byName: true,
  allowMissingColumns: true,
});

/** Puts a union's columns in order, with those that were a bare NULL on every side. */
export function completingStep(union: Table, columns: readonly string[]): Step<Table> {
  return { verb: "select", exprs: columns.map((id) => (union.has(id) ? columnRef(id) : aliased(NULL, id))) };
}
