import {
  applyStep,
  call,
  chain,
  columnRef,
  type Expr,
  type JoinStep,
  joinedNames,
  Names,
  type UnionStep,
  unionPairs,
} from "@tildeml/frame";
import type { Run } from "../wire/client";
import { NULL, named, project, ref, renamed, unionAll } from "./build";
import { columnNamed, emptyTable, type Output, type Plan, passOn, type RemoteColumn, select } from "./plan";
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
function side({ relation, columns }: Plan, names: readonly string[], mark: string): Plan {
  const own = columns.map((column, i) => ({ ...column, name: names[i], id: `${column.id} (${mark})` }));
  return {
    relation: renamed(
      relation,
      own.map(({ id }) => id),
    ),
    columns: own,
  };
}

export function join(run: Run, first: Plan, step: JoinStep<Plan>): Promise<Plan> {
  const { how, using = [] } = step;
  const tables = [emptyTable(first), emptyTable(step.other)];
  // The local verb names the result's columns, and refuses keys that a side lacks.
  const result = applyStep(tables[0], { ...step, other: tables[1], condition: undefined });
  const [leftNames, rightNames] = joinedNames(tables[0].names, tables[1].names);
  const left = side(first, leftNames, "left");
  const right = side(step.other, rightNames, "right");
  const both = { columns: [...left.columns, ...right.columns] };
  const [leftKeys, rightKeys] = [left, right].map(({ columns }, i) => {
    const { names } = tables[i];
    return using.map((name) => columns[names.indexOf(new Names(names).get(name))]);
  });
  const ofKeys = (name: string, i: number): Expr =>
    call(name, columnRef(leftKeys[i].name), columnRef(rightKeys[i].name));
  const equalities = using.map((_, i) => ofKeys("==", i));
  const condition = using.length > 0 ? chain("and", equalities) : step.condition;
  const join_condition = condition && expressionOf(condition, both);
  const relation = { join: { left: left.relation, right: right.relation, join_condition, join_type: JOIN_TYPES[how] } };

  const keys = using.map((_, i) =>
    how === "full" ? computed(ofKeys("coalesce", i), both) : passOn((how === "right" ? rightKeys : leftKeys)[i]),
  );
  const isKey = (column: RemoteColumn): boolean => leftKeys.includes(column) || rightKeys.includes(column);
  const others = (how === "semi" || how === "anti" ? left : both).columns.filter((column) => !isKey(column));
  const outputs = [...keys, ...others.map(passOn)].map((output, i) => ({ ...output, name: result.names[i] }));
  return select(run, relation, outputs);
}

export function union(run: Run, first: Plan, step: UnionStep<Plan>): Promise<Plan> {
  const plans = [first, step.other];
  const pairs = unionPairs(emptyTable(first), emptyTable(step.other), step);
  const columns = pairs.map((pair) => pair.map((name, i) => (name === undefined ? name : columnNamed(plans[i], name))));
  const parts = plans.map(({ relation }, i) =>
    project(
      relation,
      columns.map((pair, j) => named(`c${j}`, pair[i] ? ref(pair[i].id) : NULL)),
    ),
  );
  const outputs = columns.map(([left, right], j): Output => {
    const { name, shape } = (left ?? right) as RemoteColumn;
    return { name, value: ref(`c${j}`), shape: right?.shape.type === "long" ? right.shape : shape };
  });
  return select(run, unionAll(parts), outputs);
}
