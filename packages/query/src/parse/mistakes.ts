// Recognises, where the parser stopped, the statements that we lack and the habits of other dialects.
import { quote } from "@tildeml/core";
import { isName, knownMistake, type Stop, Text, wordSet } from "@tildeml/frame";
import { BEFORE_BY } from "./expressions";

const NEW_FRAME = "Frames do not change, so make a new one";

const STATEMENTS: [words: string, advice: string][] = [
  ["insert", `${NEW_FRAME}, with UNION ALL.`],
  ["update merge", `${NEW_FRAME}, with SELECT and CASE.`],
  ["delete truncate", `${NEW_FRAME}, with SELECT and WHERE.`],
  ["create replace alter drop", "To name a query's result, call createOrReplaceTempView on it."],
  ["show", "tableNames() lists the views, and a frame's columns are in its schema."],
  ["describe desc", "Call printSchema or describe on the frame."],
  ["explain", "Run the query itself."],
  ["cache uncache refresh analyze", "A frame is already in memory."],
  ["load", "Read the file with readCsv or its like."],
  ["set reset use declare execute call begin grant add map reduce", "Only queries can be run."],
];

/** Words at and around the stop, by the first of them. */
const PHRASES: [words: string, fault: string][] = [
  ["| >", "Pipe syntax (|>) is not supported. Write a SELECT, or chain verbs on the result."],
  ["fetch first", "FETCH FIRST is not Spark SQL. Write LIMIT."],
  ["fetch next", "FETCH NEXT is not Spark SQL. Write LIMIT."],
  ["distribute by", "DISTRIBUTE BY is not supported, since a frame has no partitions. Leave it out."],
  ["as of", "Time travel (AS OF) is not supported."],
  ["by name", "BY NAME is not Spark SQL. List the columns in the same order, or call unionByName."],
  ["cross apply", "CROSS APPLY is not Spark SQL. Write JOIN LATERAL."],
  ["connect by", "CONNECT BY is not Spark SQL."],
];

const CLAUSES = wordSet("select from where group having window order sort cluster limit offset");
const CLAUSE_ORDER = "The order is SELECT, FROM, WHERE, GROUP BY, HAVING, WINDOW, ORDER BY, LIMIT, OFFSET, each once.";

/** The index of the token at fault, and what to say. */
type Mistake = [index: number, fault: string];

export function queryMistake(stop: Stop): Mistake | undefined {
  const known = knownMistake(stop);
  return statement(stop) ?? phrase(stop) ?? bareSubquery(stop) ?? (known ? [stop.index, known] : misplaced(stop));
}

function statement({ tokens, index, expected }: Stop): Mistake | undefined {
  const word = tokens[index]?.word;
  if (tokens[index - 1]?.word === ";") return [index, "Several statements are not supported. Run one at a time."];
  const advice = expected === "SELECT" && STATEMENTS.find(([words]) => words.split(" ").includes(word))?.[1];
  return advice ? [index, `${word.toUpperCase()} is not supported. ${advice}`] : undefined;
}

function phrase({ tokens, index }: Stop): Mistake | undefined {
  for (const start of [index, index - 1, index + 1]) {
    const words = `${tokens[start]?.word} ${tokens[start + 1]?.word}`;
    const fault = PHRASES.find(([known]) => known === words)?.[1];
    if (fault) return [start, fault];
  }
  const last = tokens[index - 1]?.word;
  const token = tokens[index];
  if (last === "interval" && token?.word === ":") {
    return [
      index,
      `INTERVAL takes no parameter. Multiply instead, as in :${tokens[index + 1]?.image ?? "n"} * interval 1 day.`,
    ];
  }
  if (token?.word === "qualify") {
    return [index, "QUALIFY is not Spark SQL. Compute the window in a subquery, and filter that with WHERE."];
  }
  if (last === "using" && token?.tokenType === Text) {
    return [index - 1, "TRANSFORM … USING is not supported. Call dapply on the frame."];
  }
  if (token?.word === "," && tokens[index - 2]?.word === "limit") return [index, "Write LIMIT rows OFFSET skipped."];
  if (token?.word === "tablesample") return [index, "TABLESAMPLE comes straight after its table, before the alias."];
  if (last === "into") return [index - 1, "SELECT INTO is not Spark SQL. Call createOrReplaceTempView on the result."];
  return undefined;
}

/** `x = ANY (SELECT …)` or `f(SELECT …)`, where SELECT has been read as a column. */
function bareSubquery({ tokens, index, expected }: Stop): Mistake | undefined {
  const start = tokens[index - 1]?.word === "select" ? index - 1 : index - 3;
  const isColumn = start === index - 1 || (tokens[start + 1]?.word === "*" && tokens[start + 2].word === "from");
  if (expected !== ")" || !isColumn || tokens[start]?.word !== "select") return undefined;
  const name = tokens[start - 2]?.word;
  if (!["any", "some", "all"].includes(name)) return [start, "A subquery needs brackets of its own."];
  return [
    start - 2,
    `${name.toUpperCase()} (SELECT …) is not Spark SQL. Use IN or EXISTS, or compare with min or max.`,
  ];
}

function misplaced({ tokens, index, expected }: Stop): Mistake | undefined {
  const token = tokens[index];
  const last = tokens[index - 1];
  if (!token || !last) return undefined;
  if (expected === "a value" && token.word === "from" && last.word === ",") {
    return [index - 1, "Expected a value after this comma, but found FROM."];
  }
  if (expected !== "" && expected !== ")") return undefined;
  if (token.word === "by" && BEFORE_BY.has(last.word)) {
    return [index - 1, `Expected a value before ${last.word.toUpperCase()} BY.`];
  }
  if (BEFORE_BY.has(last.word)) return [index, `Expected BY after ${last.word.toUpperCase()}.`];
  if (["union", "except", "intersect", "minus"].includes(token.word)) {
    return [index, `Put brackets around a query that has ORDER BY or LIMIT before ${token.word.toUpperCase()}.`];
  }
  const open = tokens.findLast(({ word, depth, index: at }) => at < index && word === "(" && depth === token.depth - 1);
  if (open && open.closer === undefined) return [open.index, "This bracket is never closed."];
  if (token.word === "on") return [index, "ON belongs after a JOIN and its table."];
  if (CLAUSES.has(token.word)) return [index, `${token.word.toUpperCase()} cannot stand here. ${CLAUSE_ORDER}`];
  if (!isName(token)) return undefined;
  const closing = expected === ")" ? "a closing bracket" : "the next clause";
  return [
    index,
    `Expected a comma, an operator or ${closing} before ${quote(token.image)}. Put a name with spaces in backticks.`,
  ];
}
