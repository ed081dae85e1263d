"""Runs a chain of tildeml's verbs, or a query, on Spark's frames."""
import datetime
import decimal
import json
import re

from pyspark.sql import functions as F

TYPES = dict(tinyint="integer", smallint="integer", int="integer", bigint="integer", float="double", decimal="double", void="double")


def sort_key(text):
    key, direction, nulls = re.fullmatch(r"(.*?)(?: (asc|desc))?(?: nulls (first|last))?", text).groups()
    return getattr(F.expr(key), (direction or "asc") + (f"_nulls_{nulls}" if nulls else ""))()


def cell(value):
    if isinstance(value, list):
        return [cell(item) for item in value]
    if isinstance(value, datetime.datetime):
        return value.astimezone(datetime.timezone.utc).isoformat(timespec="milliseconds").replace("+00:00", "Z")
    if isinstance(value, datetime.date):
        return value.isoformat() + "T00:00:00.000Z"
    if type(value) is int and abs(value) >= 2**53:
        return f"{value}n"
    return float(value) if isinstance(value, decimal.Decimal) else value


def type_name(kind):
    if kind.startswith("array<"):
        return f"array<{type_name(kind[6:-1])}>"
    return TYPES.get(kind.split("(")[0], kind)


def answer(df):
    rows = [[cell(value) for value in row] for row in df.collect()]
    types = [type_name(kind) for _, kind in df.dtypes]
    return {"columns": df.columns, "types": types, "count": len(rows), "rows": rows}


def chain_runner(make_table):
    tables = {}

    def table(columns):
        key = json.dumps(columns)
        if key not in tables:
            tables[key] = make_table(columns)
        return tables[key]

    def join(df, other, on, how):
        return df.join(table(other), F.expr(on) if isinstance(on, str) else on, how)

    verbs = {
        "select": lambda df, *exprs: df.selectExpr(*exprs),
        "withColumn": lambda df, name, expr: df.withColumn(name, F.expr(expr)),
        "groupBy": lambda df, *keys: df.groupBy(*map(F.expr, keys)),
        "agg": lambda df, *exprs: df.agg(*map(F.expr, exprs)),
        "orderBy": lambda df, *keys: df.orderBy(*map(sort_key, keys)),
        "join": join,
        "union": lambda df, other: df.union(table(other)),
        "unionByName": lambda df, other, options={}: df.unionByName(table(other), **options),
        "dropna": lambda df, o: df.dropna(o.get("how", "any"), o.get("minNonNulls"), o.get("cols")),
        "sample": lambda df, o: df.sample(o.get("withReplacement", False), float(o["fraction"]), o["seed"]),
        "randomSplit": lambda df, weights, seed: df.randomSplit([float(weight) for weight in weights], seed),
        "approxQuantile": lambda df, cols, shares, error: df.approxQuantile(cols, [float(p) for p in shares], error),
        "at": lambda parts, i: parts[i],
    }

    def run(case):
        df = table(case["data"])
        for verb, *args in case["steps"]:
            df = verbs[verb](df, *args) if verb in verbs else getattr(df, verb)(*args)
        if isinstance(df, (float, list)):
            return {"value": df}
        return answer(df)

    return run


def query_runner(spark):
    made = set()

    def run(case):
        for name, query in case["views"].items():
            if query not in made:
                spark.sql(query).coalesce(1).localCheckpoint().createOrReplaceTempView(name)
                made.add(query)
        return answer(spark.sql(case["query"]))

    return run
