"""Records Spark's LinearRegression on small tables, each fitted to a tight tolerance.

Usage: python record.py > recorded/spark.json
"""
import json
import random

from pyspark.errors import IllegalArgumentException
from pyspark.ml.linalg import Vectors
from pyspark.ml.regression import LinearRegression
from pyspark.sql import SparkSession

spark = SparkSession.builder.master("local[1]").config("spark.driver.host", "127.0.0.1").config("spark.ui.enabled", "false").getOrCreate()
draw = random.Random(1)


def table(rows, width):
    x = [[round(draw.gauss(j % 3, 1) * (1, 10, 0.1)[j % 3], 3) for j in range(width)] for _ in range(rows)]
    y = [round(4 + 2 * row[0] - 0.1 * row[1] + draw.gauss(0, 12 if i % 9 == 0 else 1), 3) for i, row in enumerate(x)]
    return {"x": x, "y": y}


plain = table(30, 4)
tables = {
    "plain": plain,
    "weighted": {**plain, "w": [0 if i % 7 == 3 else round(draw.uniform(0.2, 9), 2) for i in range(30)]},
    "wide": table(8, 12),
    "collinear": {**plain, "x": [[*row, 2 * row[0], 3] for row in plain["x"]]},
    "constant": {**plain, "y": [4] * 30},
    "zero": {**plain, "y": [0] * 30},
}
RIDGE = {"regParam": 0.7}
LASSO = {"regParam": 0.3, "elasticNetParam": 1}
NET = {"regParam": 0.5, "elasticNetParam": 0.4}
HUBER = {"loss": "huber"}
ROBUST_RIDGE = {"loss": "huber", "regParam": 0.2, "epsilon": 1.8}
LBFGS = {"solver": "l-bfgs"}
EVERY_KIND = [RIDGE, LASSO, NET, RIDGE | LBFGS, NET | LBFGS, HUBER, ROBUST_RIDGE]
wanted = [
    *((name, kind | more) for name in ("plain", "weighted") for kind in EVERY_KIND for more in ({}, {"standardization": False})),
    *((name, kind | {"intercept": False}) for name in ("weighted", "constant", "zero") for kind in EVERY_KIND),
    *(("wide", kind) for kind in (RIDGE, LASSO, NET, NET | LBFGS)),
    *(("collinear", kind | more) for kind in (RIDGE, NET, LBFGS, HUBER) for more in ({}, {"intercept": False})),
    *(("constant", kind) for kind in (RIDGE, NET | LBFGS, HUBER)),
]


def answer(frame, settings):
    options = {"fitIntercept" if key == "intercept" else key: value for key, value in settings.items()}
    try:
        model = LinearRegression(weightCol="w", tol=1e-15, maxIter=1000, **options).fit(frame)
    except IllegalArgumentException:
        return {"refused": True}
    return {"coefficients": [model.intercept, *model.coefficients.toArray()], "scale": model.scale}


def frame_of(x, y, w=None):
    rows = [(Vectors.dense(row), float(y[i]), float(w[i] if w else 1)) for i, row in enumerate(x)]
    return spark.createDataFrame(rows, ["features", "label", "w"]).cache()


frames = {name: frame_of(**columns) for name, columns in tables.items()}
cases = [{"table": name, "settings": settings, **answer(frames[name], settings)} for name, settings in wanted]

# Past 4,096 features, `auto` turns to L-BFGS and so to its divisor. All but the first four features are always 0.
padded = {}
for width in (4096, 4097):
    frame = frame_of([row + [0] * (width - 4) for row in plain["x"]], plain["y"])
    padded[width] = answer(frame, NET)["coefficients"][:5]
print(json.dumps({"sparkVersion": spark.version, "tables": tables, "cases": cases, "padded": {"settings": NET, "byWidth": padded}}))
