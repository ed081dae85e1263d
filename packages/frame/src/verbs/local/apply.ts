import { containsAggregate } from "../../aggregates/find";
import { isGenerator } from "../../arrays/generator-names";
import { type Column, rowRange } from "../../column";
import { evaluate, rowsPassing } from "../../expression/evaluate";
import { resultName } from "../../expression/names";
import { Scope } from "../../expression/scope";
import { aliased, type Expr, type SortKey, unaliased } from "../../expression/tree";
import { groupRows } from "../../keys/codes";
import { sortRows } from "../../keys/sort";
import { Table } from "../../table";
import { atOneInstant } from "../../times/clock";
import { computeWindows } from "../../windows/compute";
import { Names, resolveStep } from "../resolve";
import type { AggregateStep, Step } from "../step";
import { aggregate } from "./aggregate";
import { frequentItems } from "./frequent";
import { aggregateAndGenerate, generate, type Selection } from "./generate";
import { histogram } from "./histogram";
import { join } from "./join";
import { dropna, fillna } from "./missing";
import { replace } from "./replace";
import { sample, sampleBy } from "./sample";
import { compareRows } from "./sets";
import { crosstab, describe } from "./summaries";
import { union } from "./union";
import { unpivot } from "./unpivot";

/** Carries out a step on a local table. */
export function applyStep(table: Table, given: Step<Table>): Table {
  return runStep(table, resolveStep(given, table.names, "other" in given ? given.other.names : []));
}

/** Carries out a step that is already resolved. */
export const runStep = (table: Table, step: Step<Table>): Table => atOneInstant(() => carryOut(table, step));

function carryOut(table: Table, step: Step<Table>): Table {
  switch (step.verb) {
    case "select":
      if (!step.exprs.some(containsAggregate)) return selected(generate(table, step.exprs));
      return summarized(table, { verb: "aggregate", keys: [], aggregates: step.exprs });
    case "filter":
      return table.take(rowsPassing(Scope.of(table), step.condition));
    case "withColumn": {
      if (isGenerator(step.expr)) return withGenerated(table, step.name, step.expr);
      const windowed = computeWindows(table, [step.expr]);
      return withColumn(table, step.name, evaluate(windowed.exprs[0], windowed.table));
    }
    case "rename":
      return renamed(table, step.from, step.to);
    case "drop": {
      const dropped = new Set(step.cols);
      return table.pick(table.names.filter((name) => !dropped.has(name)));
    }
    case "orderBy":
      return orderBy(table, step.keys as SortKey[]);
    case "limit":
      return table.limit(step.rows);
    case "offset":
      return table.take(rowRange(Math.min(step.rows, table.rows), table.rows));
    case "tail":
      return table.take(rowRange(Math.max(table.rows - step.rows, 0), table.rows));
    case "dropDuplicates":
      if (table.rows === 0) return table;
      return table.take(
        groupRows(
          (step.cols ?? table.names).map((name) => table.column(name)),
          table.rows,
        ).firsts,
      );
    case "dropna":
      return dropna(table, step.cols, step.minNonNulls);
    case "fillna":
      return fillna(table, step.fills);
    case "replace":
      return replace(table, step.replacements);
    case "describe":
      return describe(table, step.statistics, step.cols);
    case "histogram":
      return histogram(table, step.expr, step.bins);
    case "freqItems":
      return frequentItems(table, step.cols, step.support);
    case "crosstab":
      return crosstab(table, step.cols);
    case "aggregate":
      return summarized(table, step);
    case "join":
      return join(table, step.other, step);
    case "union":
      return union(table, step.other, step);
    case "except":
    case "intersect":
      return compareRows(table, step.other, step);
    case "unpivot":
      return unpivot(table, select(table, step.ids), step);
    case "sample":
      return sample(table, step);
    case "sampleBy":
      return sampleBy(table, step);
  }
}

const renamed = (table: Table, from: string, to: string): Table =>
  table.pick(
    table.names,
    table.names.map((name) => (name === from ? to : name)),
  );

/** As in Spark, it replaces a column whose name differs only in case. */
export function withColumn(table: Table, name: string, column: Column): Table {
  const existing = new Names(table.names).find(name) ?? name;
  return (existing === name ? table : renamed(table, existing, name)).with(name, column);
}

/** Plain columns are passed on without being read, so a pending row selection stays lazy. */
function select(given: Table, outputs: readonly Expr[]): Table {
  const { table, exprs } = computeWindows(given, outputs);
  const parts = exprs.map((expr, i) => {
    const name = resultName(outputs[i]);
    const inner = unaliased(expr);
    return inner.kind === "column"
      ? table.pick([inner.name], [name])
      : Table.of([name], [evaluate(inner, table)], table.rows);
  });
  return Table.sideBySide(parts, table.rows);
}

const selected = ({ table, exprs }: Selection): Table => select(table, exprs);

function summarized(table: Table, step: AggregateStep): Table {
  return step.aggregates.some(isGenerator) ? selected(aggregateAndGenerate(table, step)) : aggregate(table, step);
}

function withGenerated(table: Table, name: string, generator: Expr): Table {
  const generated = generate(table, [aliased(generator, name)]);
  return withColumn(generated.table.pick(table.names), name, selected(generated).column(name));
}

function orderBy(table: Table, keys: readonly SortKey[]): Table {
  const orderings = keys.map((key) => {
    // A computed key is checked even if the keys before it leave no ties.
    const computed = key.child.kind === "column" ? undefined : evaluate(key.child, table);
    return { ...key, column: () => computed ?? evaluate(key.child, table) };
  });
  return table.take(sortRows(orderings, table.rows));
}
