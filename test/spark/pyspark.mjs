import { join } from "node:path";
import { pythonWith } from "../../scripts/install.mjs";

export const SPARK_VERSION = process.env.SPARK_VERSION ?? "4.0.1";

/** The path of a Python that has pyspark, which is installed on first use. */
export const sparkPython = () =>
  join(pythonWith(`spark-${SPARK_VERSION}`, [`pyspark==${SPARK_VERSION}`, "numpy"]), "python");
