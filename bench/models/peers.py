"""Writes a workload's tables, or times one Python peer on them: peers.py FOLDER WORKLOAD write|PEER [REPEATS]

A table is float64, column by column: the numbers, the codes of the text columns, the response and the weight.
Timed: from numbers in memory to a fitted model, binning, dummies and scaling included, on every core.
"""
import json
import os
import sys
import time
from pathlib import Path

import numpy as np

folder, name, peer = Path(sys.argv[1]), sys.argv[2], sys.argv[3]
w = json.loads((Path(__file__).parent / "workloads.json").read_text())[name]
o, classes, columns, levels = w["options"], w["classes"], w["columns"], w.get("levels", [])
text_columns = list(range(columns, columns + len(levels)))
CORES = os.cpu_count()


def write():
    """Correlated features; the signal has linear, product and step parts, an effect for each level, and noise."""
    rng = np.random.default_rng(1)
    rows = w["rows"] + min(w["rows"], 20000, 5_000_000 // columns)
    x = rng.normal(size=(rows, columns)) + 0.5 * rng.normal(size=(rows, 1))
    signal = x[:, :10] @ np.linspace(1, -1, 10) + x[:, 10] * x[:, 11] + 2 * (x[:, 12] > 0.5) + rng.normal(size=rows)
    codes = [(rng.random(rows) ** 2 * count).astype(int) for count in levels]
    signal += sum(0.5 * rng.normal(size=count)[code] for count, code in zip(levels, codes))
    y = np.digitize(signal, np.quantile(signal, np.arange(1, classes) / classes)) if classes else signal
    table = np.vstack([x.T, *codes, y, rng.uniform(0.2, 2, rows)])
    table[:, : w["rows"]].tofile(folder / "train.f64")
    table[:, w["rows"] :].tofile(folder / "test.f64")


def read(part):
    table = np.fromfile(folder / f"{part}.f64").reshape(columns + len(levels) + 2, -1)
    return np.ascontiguousarray(table[:-2].T), table[-2].copy(), table[-1].copy() if w.get("weighted") else None


def per_node(features):
    return int(np.ceil(np.sqrt(features) if classes else features / 3))


def from_scores(scores):
    return scores if not classes else scores.argmax(1) if scores.ndim == 2 else scores > 0.5


def lightgbm(x, y, weights):
    import lightgbm as lgb

    objective = dict(objective="multiclass", num_class=classes) if classes > 2 else dict(objective="binary" if classes else "l2")
    p = dict(boosting="rf", max_depth=o["maxDepth"], num_leaves=2 ** o["maxDepth"], max_bin=32, bagging_fraction=0.632, bagging_freq=1,
             feature_fraction_bynode=per_node(x.shape[1]) / x.shape[1], min_data_in_leaf=1, num_threads=CORES, verbose=-1, **objective)

    def fit():
        return lgb.train(p, lgb.Dataset(x, y, weight=weights, categorical_feature=text_columns, params=p), o["numTrees"])

    return fit, lambda model, rows: from_scores(model.predict(rows))


def xgboost(x, y, weights):
    import xgboost as xgb

    p = dict(tree_method="hist", max_bin=32, max_depth=o["maxDepth"], num_parallel_tree=o["numTrees"], subsample=0.632, eta=1,
             colsample_bynode=per_node(x.shape[1]) / x.shape[1], reg_lambda=1e-5, objective="reg:squarederror", nthread=CORES)
    kinds = dict(feature_types=["q"] * columns + ["c"] * len(levels), enable_categorical=True) if levels else {}

    def fit():
        return xgb.train(p, xgb.QuantileDMatrix(x, y, weight=weights, max_bin=32, **kinds), 1)

    return fit, lambda model, rows: from_scores(model.inplace_predict(rows))


def ydf(x, y, _weights):
    import ydf

    ydf.verbose(0)

    def named(rows):
        return {f"x{j}": rows[:, j].astype("f4") for j in range(columns)}

    data = named(x) | {"y": y.astype(int)}
    learner = ydf.RandomForestLearner(
        label="y", num_trees=o["numTrees"], max_depth=o["maxDepth"] + 1, min_examples=1, num_candidate_attributes=per_node(columns),
        discretize_numerical_columns=True, num_discretized_numerical_bins=32, compute_oob_performances=False, winner_take_all=False,
        num_threads=CORES)
    return lambda: learner.train(data), lambda model, rows: np.array(model.label_classes(), int)[model.predict(named(rows)).argmax(1)]


def sklearn(x, y, weights, solver="lbfgs"):
    from scipy import sparse
    from sklearn import ensemble, linear_model, preprocessing

    if w["fn"] == "randomForest":
        forest = ensemble.RandomForestClassifier(o["numTrees"], max_depth=o["maxDepth"], max_features=per_node(columns), n_jobs=CORES,
                                                 random_state=1)
        return lambda: forest.fit(x, y, weights), lambda model, rows: model.predict(rows)

    if w["fn"] == "glm":
        model = (linear_model.PoissonRegressor(alpha=0, tol=1e-6, solver="newton-cholesky") if o.get("family") else
                 linear_model.Ridge(alpha=0, solver="cholesky"))
        return lambda: model.fit(x, y), lambda fitted, rows: fitted.predict(rows)

    def encoded(rows):
        if not levels:
            return rows
        ones, starts = np.ones(len(rows)), np.arange(len(rows) + 1)
        dummies = [sparse.csr_matrix((ones, rows[:, j].astype(int), starts), (len(rows), n)) for j, n in zip(text_columns, levels)]
        return sparse.hstack([sparse.csr_matrix(rows[:, :columns]), *dummies], format="csr")

    def fit():
        scaler = preprocessing.StandardScaler(with_mean=not levels)
        model = linear_model.LogisticRegression(C=1 / (o["regParam"] * len(y)), tol=1e-6, solver=solver, max_iter=1000)
        return scaler, model.fit(scaler.fit_transform(encoded(x)), y, weights)

    return fit, lambda pair, rows: pair[1].predict(pair[0].transform(encoded(rows)))


def glum(x, y, _weights):
    import pandas as pd
    from glum import GeneralizedLinearRegressor

    def table(rows):
        if not levels:
            return rows
        texts = {f"text{j}": pd.Categorical.from_codes(rows[:, j].astype(int), range(n)) for j, n in zip(text_columns, levels)}
        return pd.DataFrame(rows[:, :columns]).add_prefix("x").assign(**texts)

    train = table(x)
    model = GeneralizedLinearRegressor(family=o.get("family", "gaussian"), alpha=0, gradient_tol=1e-6, drop_first=True)
    return lambda: model.fit(train, y), lambda fitted, rows: fitted.predict(table(rows))


def spark(x, y, _weights):
    os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
    import pandas as pd
    from pyspark.ml import classification, feature, regression
    from pyspark.sql import SparkSession

    session = (SparkSession.builder.master(f"local[{CORES}]").config("spark.driver.memory", "8g").config("spark.ui.enabled", "false")
               .config("spark.ui.showConsoleProgress", "false").getOrCreate())
    session.sparkContext.setLogLevel("OFF")
    names = [f"x{j}" for j in range(columns)]

    def table(part, rows, labels):
        path = str(folder / f"{part}.parquet")
        pd.DataFrame(rows, columns=names).assign(label=labels).to_parquet(path)
        return feature.VectorAssembler(inputCols=names, outputCol="features").transform(session.read.parquet(path)).select("features", "label")

    train = table("train", x, y).repartition(CORES).localCheckpoint()
    forest = classification.RandomForestClassifier if classes else regression.RandomForestRegressor
    kind = classification.LogisticRegression if w["fn"] == "logit" else forest

    def predict(model, rows):
        return np.array([row[0] for row in model.transform(table("test", rows, 0.0)).select("prediction").collect()])

    return lambda: kind(**o).fit(train), predict


def best_of(job, repeats):
    """A run of over five seconds varies little, and is not repeated."""
    times = []
    while len(times) < repeats and (not times or times[0] < 5):
        start = time.perf_counter()
        result = job()
        times.append(time.perf_counter() - start)
    return result, min(times)


def measure(repeats):
    peers = {f.__name__: f for f in (lightgbm, xgboost, ydf, sklearn, glum, spark)} | {"sklearn-newton": lambda *a: sklearn(*a, "newton-cholesky")}
    (x, y, weights), (test_x, test_y, _) = read("train"), read("test")
    fit, predict = peers[peer](x, y, weights)
    model, seconds = best_of(fit, repeats)
    predicted = predict(model, test_x)
    classifies = classes and w["fn"] != "glm"
    score = np.mean(predicted == test_y) if classifies else 1 - np.mean((predicted - test_y) ** 2) / test_y.var()
    timed = {"predict": best_of(lambda: predict(model, x), repeats)[1]} if peer == "xgboost" else {}
    print(json.dumps({"fit": seconds, "score": float(score)} | timed))


write() if peer == "write" else measure(int(sys.argv[4]))
