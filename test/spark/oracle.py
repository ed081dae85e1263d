"""Answers test cases with a live Spark on one partition: one JSON line in, one JSON line out."""
import json
import math
import os
import sys

os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
import pyspark
from pyspark.ml import Pipeline, PipelineModel, classification, evaluation, feature, regression
from pyspark.ml.linalg import Vectors, VectorUDT
from pyspark.mllib import linalg as old_linalg
from pyspark.mllib.regression import LabeledPoint
from pyspark.mllib.tree import RandomForest, RandomForestModel
from pyspark.mllib.util import MLUtils
from pyspark.sql import DataFrame, SparkSession, types
from verbs import chain_runner, query_runner

SHOWN = 40  # rows of a prediction or matrix that an answer keeps
spark = (
    SparkSession.builder.master("local[1]")
    .config("spark.ui.enabled", "false")
    .config("spark.ui.showConsoleProgress", "false")
    .config("spark.sql.shuffle.partitions", "1")
    .config("spark.sql.session.timeZone", "UTC")
    .getOrCreate()
)
spark.sparkContext.setLogLevel("OFF")
wrappers = spark._jvm.org.apache.spark.ml.r

TYPES = {str: types.StringType(), bool: types.BooleanType(), list: VectorUDT(), dict: VectorUDT()}


def cell(value):
    if isinstance(value, dict):
        return Vectors.sparse(value["size"], value["indices"], value["values"])
    if isinstance(value, list):
        return Vectors.dense(value)
    return float(value) if type(value) is int else value


def table(columns):
    def kind(values):
        return TYPES.get(next((type(v) for v in values if v is not None), float), types.DoubleType())

    schema = types.StructType([types.StructField(name, kind(values)) for name, values in columns.items()])
    rows = zip(*([cell(v) for v in values] for values in columns.values()))
    return spark.createDataFrame(list(rows), schema).localCheckpoint()


def plain(value):
    """A result as JSON can hold it."""
    if hasattr(value, "toArray"):
        return plain(value.toArray().tolist())
    if isinstance(value, float) and not math.isfinite(value):
        return json.dumps(value)
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    return [plain(item) for item in value] if isinstance(value, (list, tuple)) else value


def shown(df, names):
    names = [name for name in names if name in df.columns]
    rows = df.select(names).collect()
    return {"count": len(rows)} | {name: [row[name] for row in rows[:SHOWN]] for name in names}


def new_data(case):
    return table(case.get("newData") or case["data"])


def scored(wrapper, case):
    return shown(DataFrame(wrapper.transform(new_data(case)._jdf), spark), ["prediction", "probability", "rawPrediction"])


def feature_names(df):
    groups = df.schema["features"].metadata["ml_attr"].get("attrs", {}).values()
    return [name for _, name in sorted((a["idx"], a["name"]) for group in groups for a in group)]


def formula(case):
    out = feature.RFormula(formula=case["formula"], **case.get("options", {})).fit(table(case["data"])).transform(new_data(case))
    return {"featureNames": feature_names(out)} | shown(out, ["features", "label"])


def fit_trees(case):
    """Through the JVM class that SparkR's function calls, with SparkR's defaults."""
    classify, forest = case["options"]["type"] == "classification", case["fn"] == "randomForest"
    options = dict(
        maxDepth=5, maxBins=32, numTrees=20, impurity="gini" if classify else "variance", minInstancesPerNode=1,
        minInfoGain=0.0, checkpointInterval=10, featureSubsetStrategy="auto", seed=None, subsamplingRate=1.0,
        maxMemoryInMB=256, cacheNodeIds=False, handleInvalid="error", bootstrap=True,
    )
    unused = set() if forest else {"numTrees", "featureSubsetStrategy", "subsamplingRate", "bootstrap"}
    unused |= set() if classify else {"handleInvalid"}
    given = case["options"]
    convert = {name: str if default is None else type(default) for name, default in options.items()}
    arguments = [convert[name](given[name]) if name in given else options[name] for name in options if name not in unused]
    name = ("RandomForest" if forest else "DecisionTree") + ("Classifier" if classify else "Regressor") + "Wrapper"
    return getattr(wrappers, name).fit(table(case["data"])._jdf, case["formula"], *arguments)


def describe_trees(wrapper):
    importances = list(wrapper.featureImportances().toArray())
    return {"features": list(wrapper.features()), "featureImportances": importances, "trees": wrapper.summary().split("\n", 1)[1]}


def trees(case):
    wrapper = fit_trees(case)
    return describe_trees(wrapper) | scored(wrapper, case)


def stage(name, options):
    name = name[0].upper() + name[1:]
    return next(getattr(module, name) for module in (classification, regression, feature, evaluation) if hasattr(module, name))()._set(**options)


def weighted_trees(case):
    """SparkR's functions take no weights, so these go through Spark ML, on a response that needs no labels back."""
    options = dict(case["options"])
    classify = options.pop("type") == "classification"
    learner = stage(case["fn"] + ("Classifier" if classify else "Regressor"), options)
    model = Pipeline(stages=[feature.RFormula(formula=case["formula"], forceIndexLabel=classify), learner]).fit(table(case["data"]))
    out, fitted = model.transform(new_data(case)), model.stages[1]
    trees_text = fitted.toDebugString.split("\n", 1)[1]
    described = {"features": feature_names(out), "featureImportances": fitted.featureImportances, "trees": trees_text}
    return described | shown(out, ["probability", "rawPrediction"] if classify else ["prediction"])


def doubles(values):
    if values is None:
        return None
    array = spark.sparkContext._gateway.new_array(spark._jvm.double, len(values))
    for i, value in enumerate(values):
        array[i] = float(value)
    return array


def fit_logit(case):
    """Run to convergence, so that the answer is the optimum and not where Spark's solver happens to stop."""
    o = dict(regParam=0, elasticNetParam=0, family="auto", standardization=True, thresholds=0.5, handleInvalid="error") | case["options"]
    lower, upper = o.get("lowerBoundsOnCoefficients"), o.get("upperBoundsOnCoefficients")
    shape = lower or upper or []

    def by_column(matrix):
        return matrix and doubles([value for column in zip(*matrix) for value in column])

    return wrappers.LogisticRegressionWrapper.fit(
        table(case["data"])._jdf, case["formula"], float(o["regParam"]), float(o["elasticNetParam"]), 1000, 1e-14, o["family"],
        o["standardization"], doubles(o["thresholds"] if isinstance(o["thresholds"], list) else [o["thresholds"]]),
        o.get("weightCol"), 2, len(shape), len(shape[0]) if shape else 0, by_column(lower), by_column(upper),
        doubles(o.get("lowerBoundsOnIntercepts")), doubles(o.get("upperBoundsOnIntercepts")), o["handleInvalid"],
    )


def describe_logit(wrapper):
    names, flat = list(wrapper.rFeatures()), list(wrapper.rCoefficients())
    columns = ["Estimate"] if len(flat) == len(names) else list(wrapper.labels())
    return {"rowNames": names, "colNames": columns, "values": [flat[i :: len(names)] for i in range(len(names))]}


def logit(case):
    wrapper = fit_logit(case)
    return describe_logit(wrapper) | scored(wrapper, case)


DEFAULT_LINKS = {"gaussian": "identity", "binomial": "logit", "poisson": "log", "gamma": "inverse", "tweedie": None}


def fit_glm(case):
    o = dict(family="gaussian", tol=1e-6, maxIter=25, regParam=0, varPower=0, stringIndexerOrderType="frequencyDesc") | case["options"]
    family = o["family"].lower()
    return wrappers.GeneralizedLinearRegressionWrapper.fit(
        case["formula"], table(case["data"])._jdf, family, o.get("link", DEFAULT_LINKS[family]), float(o["tol"]), o["maxIter"],
        o.get("weightCol"), float(o["regParam"]), float(o["varPower"]), float(o.get("linkPower", 1 - o["varPower"])),
        o["stringIndexerOrderType"], o.get("offsetCol"),
    )


def fit_lm(case):
    o = dict(
        maxIter=100, regParam=0, elasticNetParam=0, tol=1e-6, standardization=True, solver="auto", loss="squaredError",
        epsilon=1.35, stringIndexerOrderType="frequencyDesc",
    ) | case["options"]
    return wrappers.LinearRegressionWrapper.fit(
        table(case["data"])._jdf, case["formula"], o["maxIter"], float(o["regParam"]), float(o["elasticNetParam"]), float(o["tol"]),
        o["standardization"], o["solver"], o.get("weightCol"), 2, o["loss"], float(o["epsilon"]), o["stringIndexerOrderType"],
    )


def coefficient_table(wrapper):
    names, flat = list(wrapper.rFeatures()), list(wrapper.rCoefficients())
    columns = ["Estimate"] if len(flat) == len(names) else ["Estimate", "Std. Error", "t value", "Pr(>|t|)"]
    return {"rowNames": names, "colNames": columns, "values": [flat[i :: len(names)] for i in range(len(names))]}


def describe_glm(wrapper):
    """SparkR's summary, which shows an AIC of 0 as none for tweedie."""
    family = wrapper.rFamily()
    return {"summary": {
        "coefficients": coefficient_table(wrapper), "dispersion": wrapper.rDispersion(), "nullDeviance": wrapper.rNullDeviance(),
        "deviance": wrapper.rDeviance(), "dfNull": wrapper.rResidualDegreeOfFreedomNull(), "dfResidual": wrapper.rResidualDegreeOfFreedom(),
        "aic": None if family == "tweedie" and wrapper.rAic() == 0 else wrapper.rAic(), "iter": wrapper.rNumIterations(), "family": family,
    }}


def describe_lm(wrapper):
    return {"summary": {"coefficients": coefficient_table(wrapper), "numFeatures": wrapper.numFeatures()}}


def fit_wrapper(case):
    return {"logit": fit_logit, "glm": fit_glm, "lm": fit_lm}.get(case["fn"], fit_trees)(case)


def describe(wrapper):
    name = wrapper.getClass().getSimpleName().removesuffix("RegressionWrapper")
    return {"Logistic": describe_logit, "GeneralizedLinear": describe_glm, "Linear": describe_lm}.get(name, describe_trees)(wrapper)


def pipeline(case):
    train, test = (part.localCheckpoint() for part in table(case["data"]).randomSplit([0.7, 0.3], case["splitSeed"]))
    stages = [feature.RFormula(formula=case["formula"]), stage(case["estimator"], case["options"])]
    out = Pipeline(stages=stages).fit(train).transform(test).localCheckpoint()
    columns = shown(out, case["columns"])
    metrics = {name: stage(case["evaluator"], case["evaluatorOptions"] | {"metricName": name}).evaluate(out) for name in case["metrics"]}
    return {"count": columns.pop("count"), "columns": columns, "metrics": metrics}


def mllib(case):
    if "file" in case:
        points = MLUtils.loadLibSVMFile(spark.sparkContext, case["file"], minPartitions=1)
    else:
        rows = zip(case["data"]["label"], case["data"]["features"])
        points = spark.sparkContext.parallelize([LabeledPoint(y, old_linalg.Vectors.dense(x)) for y, x in rows], 1)
    info = {int(index): arity for index, arity in case["options"]["categoricalFeaturesInfo"].items()}
    model = getattr(RandomForest, case["fn"])(points, **(case["options"] | {"categoricalFeaturesInfo": info}))
    return {"trees": model.toDebugString(), "prediction": [model.predict(point.features) for point in points.take(SHOWN)]}


def saved(case):
    """Saves as SparkR's write.ml does."""
    wrapper = fit_wrapper(case)
    wrapper.save(case["path"])
    return describe(wrapper) | scored(wrapper, case)


def transformed(model, case):
    out = model.transform(new_data(case))
    return shown(out, [name for name in out.columns if name not in case["data"]])


def saved_stages(case):
    """Saves one stage or a pipeline of several, fitted or not, and gives the columns that the fitted one adds."""
    stages = [stage(name, options) for name, options in case["stages"]]
    estimator = Pipeline(stages=stages) if len(stages) > 1 else stages[0]
    model = estimator.fit(table(case["data"]))
    (estimator if case.get("unfitted") else model).save(case["path"])
    return transformed(model, case)


def saved_again(case):
    """Opens a folder with read.ml's loader and saves it elsewhere, which leaves the sidecar behind."""
    wrappers.RWrappers.load(case["path"]).save(case["copy"])
    return {}


def saved_mllib(case):
    rows = list(zip(case["data"]["label"], case["data"]["features"]))
    points = spark.sparkContext.parallelize([LabeledPoint(y, x) for y, x in rows], 1)
    info = {int(index): arity for index, arity in case["options"]["categoricalFeaturesInfo"].items()}
    getattr(RandomForest, case["fn"])(points, **(case["options"] | {"categoricalFeaturesInfo": info})).save(spark.sparkContext, case["path"])
    return loaded(case | {"loader": "mllib"})


def loaded(case):
    """Opens a folder with read.ml's loader, MLlib's, or that of the named class. An estimator is then fitted."""
    if case["loader"] == "mllib":
        model = RandomForestModel.load(spark.sparkContext, case["path"])
        return {"trees": model.toDebugString(), "prediction": [model.predict(x) for x in case["newData"]["features"]]}
    if case["loader"] == "read.ml":
        wrapper = wrappers.RWrappers.load(case["path"])
        out = DataFrame(wrapper.transform(new_data(case)._jdf), spark)
        return describe(wrapper) | shown(out, [name for name in out.columns if name not in case["data"]])
    classes = {"Pipeline": Pipeline, "PipelineModel": PipelineModel} | vars(classification) | vars(regression) | vars(feature)
    model = classes[case["loader"]].load(case["path"])
    return transformed(model.fit(table(case["data"])) if hasattr(model, "fit") else model, case)


def home(_case):
    return {"folder": os.path.dirname(pyspark.__file__)}


def read_parquet(case):
    """The file's rows as Spark spells them. Given `copy`, Spark writes them there again."""
    df = spark.read.parquet(case["path"]).where(case.get("where", "true"))
    if "copy" in case:
        df.write.parquet(case["copy"], compression=case["compression"])
    rows = df.select([df[name].cast("string") for name in df.columns]).collect()
    names = {"featureNames": feature_names(df)} if "features" in df.columns else {}
    return {"types": [kind for _, kind in df.dtypes], "rows": [list(row) for row in rows]} | names


def write_parquet(case):
    conf = case.get("conf", {})
    for key, value in conf.items():
        spark.conf.set(key, value)
    try:
        df = spark.sql(case["sql"]) if "sql" in case else table(case["data"])
        if "formula" in case:
            df = feature.RFormula(formula=case["formula"]).fit(df).transform(df)
        df.write.parquet(case["path"], partitionBy=case.get("partitionBy"), compression=case.get("compression"))
    finally:
        for key in conf:
            spark.conf.unset(key)
    return {}


SUITES = {f.__name__: f for f in (formula, trees, weighted_trees, logit, pipeline, mllib, home)}
SUITES |= {f.__name__: f for f in (read_parquet, write_parquet)}
SUITES["frame"] = chain_runner(table)
SUITES["sql"] = query_runner(spark)
SUITES |= {f.__name__: f for f in (saved, saved_again, saved_stages, saved_mllib, loaded)}

for line in sys.stdin:
    request = json.loads(line)
    try:
        answer = plain(SUITES[request["suite"]](request["case"]))
    except Exception as error:
        answer = {"refusal": " ".join(str(error).split())[:400]}
    print(json.dumps(answer), flush=True)
