import {
  applyStep,
  call,
  chain,
  columnRef,
  decimalOf,
  type Expr,
  innermostItems,
  type JoinStep,
  joinedNames,
  Names,
  pairsByPosition,
  type SetStep,
  type UnionStep,
  unionPairs,
  wholeAsDecimal,
  widestDecimal,
  withDecimal,
} from "@tildeml/frame";
import type { Run } from "../wire/client";
import { NULL, named, project, ref, renamed } from "./build";
import { checkSameIntervals } from "./intervals";
import {
  columnNamed,
  emptyTable,
  type Output,
  type Plan,
  type RemoteColumn,
  type Shape,
  select,
  unchangedOutput,
} from "./plan";
import { computed, expressionOf } from "./translate";

const JOIN_TYPES = {
  inner: "INNER",
  left: "LEFT_OUTER",
  right: "RIGHT_OUTER",
  full: "FULL_OUTER",
  semi: "LEFT_SEMI",
  anti: "LEFT_ANTI",
  cross: "CROSS",
};

/** One side of a join, with names that the other side cannot have, even if both are the same frame. */
function joinSide({ relation, columns }: Plan, names: readonly string[], suffix: string): Plan {
  const renamedColumns = columns.map((column, i) => ({ ...column, name: names[i], id: `${column.id} (${suffix})` }));
  return {
    relation: renamed(
      relation,
      renamedColumns.map(({ id }) => id),
    ),
    columns: renamedColumns,
  };
}

export function join(run: Run, first: Plan, step: JoinStep<Plan>): Promise<Plan> {
  const { how, using = [] } = step;
  const leftTable = emptyTable(first);
  const rightTable = emptyTable(step.other);
  // The local verb names the result's columns, and refuses keys that a side lacks.
  const result = applyStep(leftTable, { ...step, other: rightTable, condition: undefined });
  const [leftNames, rightNames] = joinedNames(leftTable.names, rightTable.names);
  const left = joinSide(first, leftNames, "left");
  const right = joinSide(step.other, rightNames, "right");
  const both = { columns: [...left.columns, ...right.columns] };
  const keyColumns = ({ columns }: Plan, names: readonly string[]): RemoteColumn[] =>
    using.map((name) => columns[names.indexOf(new Names(names).get(name))]);
  const leftKeys = keyColumns(left, leftTable.names);
  const rightKeys = keyColumns(right, rightTable.names);
  const callOnKeys = (name: string, i: number): Expr =>
    call(name, columnRef(leftKeys[i].name), columnRef(rightKeys[i].name));
  const equalities = using.map((_, i) => callOnKeys("==", i));
  const condition = using.length > 0 ? chain("and", equalities) : step.condition;
  const join_condition = condition && expressionOf(condition, both);
  const relation = { join: { left: left.relation, right: right.relation, join_condition, join_type: JOIN_TYPES[how] } };

  const keys = using.map((_, i) =>
    how === "full"
      ? computed(callOnKeys("coalesce", i), both)
      : unchangedOutput((how === "right" ? rightKeys : leftKeys)[i]),
  );
  const isKey = (column: RemoteColumn): boolean => leftKeys.includes(column) || rightKeys.includes(column);
  const others = (how === "semi" || how === "anti" ? left : both).columns.filter((column) => !isKey(column));
  const outputs = [...keys, ...others.map(unchangedOutput)].map((output, i) => ({ ...output, name: result.names[i] }));
  return select(run, relation, outputs);
}

function sharedShape(left: Shape, right: Shape): Shape {
  const numbers = [left, right].map(innermostItems);
  if (!numbers.some(decimalOf)) return right.type === "long" ? right : left;
  const types = [left, right].flatMap(({ fitsInt }, i) => {
    const isWhole = numbers[i].type === "integer" || numbers[i].type === "long";
    return decimalOf(numbers[i]) ?? (isWhole ? wholeAsDecimal(fitsInt ? "int" : "bigint") : []);
  });
  const widest = numbers[0].type === "integer" || numbers[1].type === "double" ? right : left;
  return withDecimal(widest, types.length === 2 ? widestDecimal(types) : undefined);
}

/** A union, or an `except` or `intersect`. */
export function setOperation(run: Run, first: Plan, step: UnionStep<Plan> | SetStep<Plan>): Promise<Plan> {
  const plans = [first, step.other];
  const tables = [emptyTable(first), emptyTable(step.other)] as const;
  const pairs = step.verb === "union" ? unionPairs(...tables, step) : pairsByPosition(step.verb, ...tables);
  const columns = pairs.map((pair) => pair.map((name, i) => (name === undefined ? name : columnNamed(plans[i], name))));
  const parts = plans.map(({ relation }, i) =>
    project(
      relation,
      columns.map((pair, j) => named(`c${j}`, pair[i] ? ref(pair[i].id) : NULL)),
    ),
  );
  const outputs = columns.map(([left, right], j): Output => {
    const { name, shape } = (left ?? right) as RemoteColumn;
    if (left && right) checkSameIntervals(step.verb, name, [left.shape, right.shape]);
    const widest = left && right ? sharedShape(left.shape, right.shape) : shape;
    const fitsInt = [left, right].every((column) => !column || column.shape.fitsInt);
    return { name, value: ref(`c${j}`), shape: { ...widest, fitsInt } };
  });
  const [left_input, right_input] = parts;
  const is_all = step.verb === "union" || step.all;
  return select(run, { set_op: { left_input, right_input, set_op_type: step.verb.toUpperCase(), is_all } }, outputs);
}
