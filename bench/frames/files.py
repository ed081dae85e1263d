"""The Python side of the file benchmark: files.py make FOLDER ROWS, or files.py fit FILE REPEATS"""

import json
import os
import statistics
import sys
import time
from pathlib import Path

import lightgbm as lgb
import numpy as np
import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet as pq

WORKLOADS = json.loads((Path(__file__).parents[1] / "models" / "workloads.json").read_text())
FOREST = WORKLOADS["forest-defaults"]["options"]


def numeric_table(rng, rows):
    x = rng.normal(size=(30, rows))
    y = x[0] + x[1] * x[2] + rng.normal(size=rows) > 0
    return pa.table({f"x{j}": column for j, column in enumerate(x)} | {"y": y.astype(float)})


def mixed_table(rng, rows):
    def texts(choices):
        return pa.array(choices).take(rng.integers(0, len(choices), rows))

    return pa.table(
        {
            "id": np.arange(rows, dtype="int32"),
            "city": texts([f"City {i}" for i in range(1000)]),
            "kind": texts(["new", "used", "a, b", "São Paulo"]),
            "user": texts([f"u{i}" for i in range(1 + rows // 10)]),
            "price": pa.array(np.round(rng.gamma(2, 50, rows), 2), mask=rng.random(rows) < 0.05),
            "qty": rng.integers(0, 100, rows).astype("int32"),
            "score": rng.normal(size=rows),
            "day": pa.array(rng.integers(18000, 20000, rows).astype("int32")).cast(pa.date32()),
            "ok": rng.random(rows) < 0.5,
        }
    )


def make(folder, rows):
    rng = np.random.default_rng(1)
    for name, table in [("numeric", numeric_table(rng, rows)), ("mixed", mixed_table(rng, 2 * rows))]:
        for codec in ["snappy", "zstd"]:
            pq.write_table(table, folder / f"{name}.{codec}.parquet", compression=codec)


def file_to_forest(path):
    """LightGBM's forest has the settings of bench/models/peers.py. It takes the columns without transposing them."""
    table = pyarrow.csv.read_csv(path) if path.suffix == ".csv" else pq.read_table(path)
    y = table["y"].to_numpy()
    x = np.stack([column.to_numpy() for column in table.drop_columns("y").columns]).T
    settings = dict(
        boosting="rf",
        objective="binary",
        max_depth=FOREST["maxDepth"],
        num_leaves=2 ** FOREST["maxDepth"],
        max_bin=32,
        bagging_fraction=0.632,
        bagging_freq=1,
        feature_fraction_bynode=np.ceil(np.sqrt(x.shape[1])) / x.shape[1],
        min_data_in_leaf=1,
        num_threads=os.cpu_count(),
        verbose=-1,
    )
    return lgb.train(settings, lgb.Dataset(x, y, params=settings), FOREST["numTrees"]), x, y


def fit(path, repeats):
    """As on our side, the first run warms up and is checked, and one of over ten seconds is not repeated."""
    start = time.perf_counter()
    model, x, y = file_to_forest(path)
    first = time.perf_counter() - start
    accuracy = float(np.mean((model.predict(x) > 0.5) == y))
    times = [first] if first > 10 else []
    while first <= 10 and len(times) < repeats:
        start = time.perf_counter()
        file_to_forest(path)
        times.append(time.perf_counter() - start)
    print(json.dumps({"ms": 1000 * statistics.median_high(times), "digest": accuracy}))


{"make": make, "fit": fit}[sys.argv[1]](Path(sys.argv[2]), int(sys.argv[3]))
