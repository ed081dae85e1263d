// The line of JSON that describes each of Spark's stages.
import { javaDouble, quote, type Warning } from "@tildeml/core";
import { damaged, parseStored, within } from "@tildeml/ml";
import type { Forest } from "@tildeml/trees";
import * as z from "zod/mini";
import type { Folder } from "./folder";

export const SPARK_ML = "org.apache.spark.ml.";

/** Spark picks a layout by this, so it is never our own version. */
const SPARK_VERSION = "4.0.1";

/** JSON text that is written as it stands. */
class Verbatim {
  constructor(readonly text: string) {}
}

/** Spark refuses `0` where it expects `0.0`. */
export const double = (value: number): Verbatim => new Verbatim(javaDouble(value));

export function sparkJson(value: unknown): string {
  if (value instanceof Verbatim) return value.text;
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

/** `className` is what follows `org.apache.spark.ml.`. */
export function writeMetadata(folder: Folder, className: string, uid: string, params: object, extras?: object): void {
  folder.addJson("metadata", metadataLine(SPARK_ML + className, uid, params, extras));
}

/** What a save gathers on its way through the stages. */
export interface Saving {
  readonly warnings: Warning[];
  /** The folder that holds each forest. */
  readonly forests: Map<Forest, string>;
}

/** No Spark has this class, so its load fails, with this name in the message. */
export const NOT_FOR_SPARK = "tildeml.SparkCannotRunThisStage";

/** Stands in for a stage that Spark would get wrong. The sidecar has the real one. */
export function writeNotForSpark(folder: Folder, uid: string, reason: string, saving: Saving): void {
  folder.addJson("metadata", metadataLine(NOT_FOR_SPARK, uid, {}, { reason }));
  const message = `Spark will refuse to load ${uid}, because ${reason}. readMl opens it as usual.`;
  saving.warnings.push({ code: "NOT_FOR_SPARK", message });
}

/** A stage that is being read. */
export class SavedStage {
  /** Without `org.apache.spark.ml.`. */
  readonly className: string;
  readonly uid: string;
  /** The major version of the Spark that saved it, or NaN. */
  readonly sparkVersion: number;
  /** The params that were set, without the defaults. */
  readonly given: Readonly<Record<string, unknown>>;
  readonly all: Readonly<Record<string, unknown>>;
  private readonly line: unknown;

  constructor(readonly folder: Folder) {
    this.line = folder.json("metadata", (line) => line);
    const { class: className } = this.fields({ class: z.string() });
    this.className = className.startsWith(SPARK_ML) ? className.slice(SPARK_ML.length) : className;
    const map = z._default(z.record(z.string(), z.unknown()), {});
    const { uid, sparkVersion, paramMap, defaultParamMap } = this.fields({
      sparkVersion: z.optional(z.unknown()),
      uid: z._default(z.string(), ""),
      paramMap: map,
      defaultParamMap: map,
    });
    this.uid = uid.replace(/[^\p{L}\p{N}_.-]/gu, "_").slice(0, 200);
    this.sparkVersion = Number.parseInt(String(sparkVersion), 10);
    this.given = paramMap;
    this.all = { ...defaultParamMap, ...paramMap };
  }

  private check<T>(read: () => T): T {
    return within(this.folder.at("metadata").path, read);
  }

  /** The line's own fields, such as `numTrees`. */
  fields<Shape extends z.core.$ZodShape>(shape: Shape): z.output<z.ZodMiniObject<Shape>> {
    return this.check(() => parseStored(z.object(shape), this.line));
  }

  params<Shape extends z.core.$ZodShape>(shape: Shape): z.output<z.ZodMiniObject<Shape>> {
    return this.check(() => parseStored(z.object(shape), this.all));
  }

  refuse(fault: string): never {
    return this.check(() => {
      throw damaged(fault);
    });
  }

  /** Refuses the stage by its name. */
  unsupported(): never {
    if (this.className === NOT_FOR_SPARK) {
      this.refuse(
        "this stage is beyond Spark's format, and tildeml.json, which held it, is missing or does not match the other files",
      );
    }
    const advice = /^tuning\..*Model$/.test(this.className) ? ". Read its bestModel folder instead" : "";
    return this.refuse(`tildeml has no stage ${quote(this.className)}${advice}`);
  }
}
