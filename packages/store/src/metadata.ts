// The line of JSON that describes each of Spark's stages.
import { javaDouble } from "@tildeml/core";
import { SparkDouble } from "@tildeml/ml";

export const SPARK_ML = "org.apache.spark.ml.";

/** Spark chooses how to read a folder by this version, so it must be one of Spark's and not tildeml's. */
const SPARK_VERSION = "4.0.1";

/** No Spark has this class, so its load fails, with this name in the message. */
export const NOT_FOR_SPARK = "tildeml.SparkCannotRunThisStage";

/** Spark cannot read its own spelling of an infinity, but takes a number that is too large for one. */
function doubleJson(value: number): string {
  return Math.abs(value) === Infinity ? `${Math.sign(value)}e999` : javaDouble(value);
}

export function sparkJson(value: unknown): string {
  if (value instanceof SparkDouble) return doubleJson(value.value);
  if (typeof value === "bigint") return String(value);
  if (Array.isArray(value)) return `[${value.map(sparkJson)}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const given = Object.entries(value).filter(([, item]) => item !== undefined);
  return `{${given.map(([key, item]) => `${JSON.stringify(key)}:${sparkJson(item)}`)}}`;
}

export function metadataLine(className: string, uid: string, paramMap: object, extras: object = {}): string {
  const head = { class: className, timestamp: Date.now(), sparkVersion: SPARK_VERSION };
  return sparkJson({ ...head, uid, paramMap, defaultParamMap: {}, ...extras });
}
