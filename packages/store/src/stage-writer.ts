import type { Warning } from "@tildeml/core";
import type { NodeLayout, SparkColumns, SparkWriter } from "@tildeml/ml";
import type { Forest } from "@tildeml/trees";
import type { Folder } from "./folder";
import { metadataLine, NOT_FOR_SPARK, SPARK_ML, sparkJson } from "./metadata";
import { writeNodes, writeTreeList } from "./nodes/ml-table";
import { writeMllibNodes } from "./nodes/mllib-table";
import { writeRows } from "./parquet/write";

/** Writes one stage's folder. The writers of one save share its `warnings` and `forests`. */
export class StageWriter implements SparkWriter {
  constructor(
    readonly folder: Folder,
    readonly warnings: Warning[] = [],
    /** The folder that holds each forest. */
    readonly forests: Map<Forest, string> = new Map(),
  ) {}

  at(name: string): StageWriter {
    return new StageWriter(this.folder.at(name), this.warnings, this.forests);
  }

  metadata(className: string, uid: string, params: object, fields?: object): void {
    this.folder.addJson("metadata", metadataLine(SPARK_ML + className, uid, params, fields));
  }

  rawMetadata(line: object): void {
    this.folder.addJson("metadata", sparkJson(line));
  }

  /** Writes a placeholder that Spark refuses to load. The real stage is in tildeml.json. */
  notForSpark(uid: string, reason: string): void {
    this.folder.addJson("metadata", metadataLine(NOT_FOR_SPARK, uid, {}, { reason }));
    const message = `Spark will refuse to load ${uid}, because ${reason}. readMl opens it as usual.`;
    this.warnings.push({ code: "NOT_FOR_SPARK", message });
  }

  data(columns: SparkColumns, rows: Iterable<object>): Promise<void> {
    return writeRows(this.folder, "data", columns, rows);
  }

  nodes(forest: Forest, layout: NodeLayout): Promise<void> {
    this.forests.set(forest, this.folder.path);
    return layout === "mllib"
      ? writeMllibNodes(this.folder, forest)
      : writeNodes(this.folder, forest, layout === "ensemble");
  }

  treeList(treeClass: string, uid: string, trees: number): Promise<void> {
    return writeTreeList(this.folder, treeClass, uid, trees);
  }
}
