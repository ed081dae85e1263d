import * as ml from "@tildeml/tildeml";
import { randomCases } from "./cases";
import { useOracle } from "./oracle";
import { expectSparkRows } from "./rows";
import { randomExpression, VALUE_TYPES } from "./sql/expressions";
import { randomQuery } from "./sql/queries";
import { TABLES } from "./sql/tables";

const ask = useOracle();
const views = Object.fromEntries(TABLES.map(({ name, query }) => [name, query]));
const tables = Object.fromEntries(TABLES.map(({ name, query }) => [name, ml.sql(query)]));

/**
 * Spark has no plan for some queries that do have an answer, and fails on a few by a fault of its own: its optimiser
 * loses a column at a set operation ("key not found"), or it finds too many rows, though every subquery that stands for
 * a value here is an aggregate or has LIMIT 1.
 */
const SPARK_GIVES_UP =
  /\[(UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY|INTERNAL_ERROR|SCALAR_SUBQUERY_TOO_MANY_ROWS)|key not found: \w+#\d+/;

async function expectAsSpark({ query }) {
  const want = await ask("sql", { views, query });
  if (!want.refusal) expectSparkRows(ml.sql(query, tables), want, false);
  else if (!SPARK_GIVES_UP.test(want.refusal)) expect(() => ml.sql(query, tables)).toThrow(ml.TildemlError);
}

/** Spark's names for these depend on their operands' types, as docs/differences.md says. */
const NAMED_BY_TYPE = /- interval 3 days|\) \/ 64\)/;

const expressions = randomCases(1500, (random) => {
  const [{ name, columns }] = TABLES;
  const expression = randomExpression(random, random.pick(...VALUE_TYPES), columns, random.int(1, 3));
  return { query: `select id as row, ${expression}${NAMED_BY_TYPE.test(expression) ? " as named" : ""} from ${name}` };
});

test.each(expressions.map((c) => [c.name, c.query, c]))("expression of %s: %s", (_name, _query, c) => expectAsSpark(c));

const queries = randomCases(500, (random) => ({ query: randomQuery(random) }));

test.each(queries.map((c) => [c.name, c.query, c]))("query of %s: %s", (_name, _query, c) => expectAsSpark(c));
