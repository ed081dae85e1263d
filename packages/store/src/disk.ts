import { mkdir, readdir, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import {
  checkOptions,
  emitWarnings,
  ownArguments,
  quoteList,
  TildemlError,
  type Warning,
  withCallerStack,
} from "@tildeml/core";
import { checkPath, OVERWRITE, type PathLike, writeAtomically } from "@tildeml/io";
import type { AnyModel, Savable } from "@tildeml/ml";
import { checkSavable, fromFiles, toFiles } from "./convert";
import { textOf } from "./folder";
import { ROOT_ENTRIES, readEntries, readFolder } from "./read-folder";
import { SIDECAR } from "./sidecar";

/** Options of {@link writeMl}. */
export interface WriteMlOptions {
  /** Whether to replace a saved model that is already there. Nothing else is ever replaced. */
  overwrite?: boolean;
}

/** What {@link writeMl} gives. */
export interface WriteMlResult {
  /** What Spark cannot load as it is: `NOT_FOR_SPARK` or `RENAMED_FOR_SPARK`. */
  readonly warnings: readonly Warning[];
}

/** What Hadoop, Databricks and file browsers leave in a folder. */
const IGNORED_FILES = /^(\..*\.crc|_SUCCESS|_(started|committed)_\d+|\.DS_Store|Thumbs\.db)$/;

/** Refuses to replace anything but an empty folder, or a saved model with nothing else at its root. */
async function checkReplaceable(path: string): Promise<void> {
  const info = await stat(path).catch(() => null);
  if (!info) return;
  const refuse = (fault: string): TildemlError =>
    new TildemlError(
      "FILE_EXISTS",
      `${JSON.stringify(path)} ${fault}, so overwrite does not replace it. Choose another path.`,
    );
  if (!info.isDirectory()) throw refuse("is a file, not a saved model");
  const names = (await readdir(path)).filter((name) => !IGNORED_FILES.test(name));
  const unrelated = names.filter((name) => !ROOT_ENTRIES.includes(name));
  if (unrelated.length > 0) throw refuse(`holds what is not part of a saved model (${quoteList(unrelated, 3)})`);
  const metadataFiles = await readEntries(
    path,
    names.filter((name) => ["rMetadata", "metadata", SIDECAR].includes(name)),
  );
  const isModelMetadata = (bytes: Uint8Array): boolean =>
    /"(class|format)"\s*:\s*"(org\.apache\.spark\.ml|pyspark\.ml|tildeml-sidecar|tildeml\.)/.test(textOf(bytes));
  if (names.length > 0 && ![...metadataFiles.values()].some(isModelMetadata)) throw refuse("is not a saved model");
}

/**
 * Saves a model, a pipeline or a stage as a folder in Spark's own format. SparkR's `read.ml` opens a model from a
 * formula, and Spark ML's or MLlib's `load` the others. Killed at any point, it leaves the old model or the new one.
 *
 * @example
 * await writeMl(model, "titanic-forest", { overwrite: true });
 */
export async function writeMl(
  ...given: [model: Savable, path: PathLike, options?: WriteMlOptions]
): Promise<WriteMlResult> {
  const [model, path, options] = ownArguments("writeMl", given, 3);
  checkSavable("writeMl", model);
  const { overwrite } = checkOptions("writeMl", OVERWRITE, options);
  const target = checkPath("writeMl", path);
  return withCallerStack(() => writeFolder(model, target, overwrite));
}

async function writeFolder(model: Savable, target: string, overwrite: boolean): Promise<WriteMlResult> {
  const { files, warnings } = await toFiles(model);
  await writeAtomically(target, overwrite, async (draft) => {
    for (const [name, bytes] of files) {
      await mkdir(dirname(join(draft, name)), { recursive: true });
      await writeFile(join(draft, name), bytes, { flag: "wx", flush: true });
    }
    if (overwrite) await checkReplaceable(target);
  });
  return { warnings: emitWarnings(warnings) };
}

/**
 * Opens what `writeMl`, SparkR, PySpark, sparklyr or Scala saved. For what is neither a model nor a fitted pipeline,
 * name the type: `readMl<Pipeline>(path)`.
 *
 * @example
 * predict(await readMl("titanic-forest"), datasets.titanic()).show();
 */
export function readMl(path: PathLike): Promise<AnyModel>;
export function readMl<Loaded extends Savable>(path: PathLike): Promise<Loaded>;
export async function readMl(...given: [path: PathLike]): Promise<Savable> {
  const [path] = ownArguments("readMl", given, 1);
  const source = checkPath("readMl", path);
  return withCallerStack(async () => fromFiles(await readFolder(source), source));
}
