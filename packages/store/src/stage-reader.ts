import { quote } from "@tildeml/core";
import { damaged, type ForestShape, type NodeLayout, parseStored, type SparkReader, within } from "@tildeml/ml";
import type { Forest } from "@tildeml/trees";
import * as z from "zod/mini";
import type { Folder } from "./folder";
import { NOT_FOR_SPARK, SPARK_ML } from "./metadata";
import { readNodes } from "./nodes/ml-table";
import { readMllibNodes } from "./nodes/mllib-table";
import { readData } from "./parquet/read";

/** A stage that is being read. */
export class StageReader implements SparkReader {
  readonly className: string;
  readonly uid: string;
  readonly sparkVersion: number;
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
    this.all = { ...defaultParamMap, ...paramMap };
  }

  /** Runs `read`, and reports what it refuses as a fault of this stage's metadata. */
  check<T>(read: () => T): T {
    return within(this.folder.at("metadata").path, read);
  }

  fields<Shape extends z.core.$ZodShape>(shape: Shape): z.output<z.ZodMiniObject<Shape>> {
    return this.check(() => parseStored(z.object(shape), this.line));
  }

  params<Shape extends z.core.$ZodShape>(shape: Shape): z.output<z.ZodMiniObject<Shape>> {
    return this.check(() => parseStored(z.object(shape), this.all));
  }

  dataRow<Shape extends z.core.$ZodShape>(shape: Shape): Promise<z.output<z.ZodMiniObject<Shape>>> {
    return readData(this.folder, shape);
  }

  nodes(shape: ForestShape, layout: NodeLayout): Promise<Forest> {
    return layout === "mllib"
      ? readMllibNodes(this.folder, shape)
      : readNodes(this.folder, shape, layout === "ensemble");
  }

  refuse(fault: string): never {
    return this.check(() => {
      throw damaged(fault);
    });
  }

  /** Throws an error that names the stage's class. */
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
