// The files that --save and --report write.
import { constants, existsSync, realpathSync } from "node:fs";
import { access, readdir, stat } from "node:fs/promises";
import { basename, dirname, join, resolve, sep } from "node:path";
import { formatCount, quote, TildemlError } from "@tildeml/core";
import { checkPath, fileAccess, writePieces } from "@tildeml/io";
import { report, writeMl } from "@tildeml/tildeml";
import { type Arguments, UsageError } from "./arguments";
import type { Fit } from "./fit";
import { reportRows } from "./size";

const isJson = (path: string): boolean => /\.json$/i.test(path);

/** An absolute path without links, though its end may not exist yet. */
function realPath(path: string): string {
  return existsSync(path) || dirname(path) === path
    ? realpathSync(path)
    : join(realPath(dirname(path)), basename(path));
}

const targetOf = (path: string): string => realPath(resolve(checkPath("tildeml", path)));

function overlap(a: string | undefined, b: string | undefined): boolean {
  if (a === undefined || b === undefined) return false;
  const first = targetOf(a) + sep;
  const second = targetOf(b) + sep;
  return first.startsWith(second) || second.startsWith(first);
}

async function checkWritable(path: string): Promise<void> {
  let folder = dirname(targetOf(path));
  while (!existsSync(folder)) folder = dirname(folder);
  if (!(await stat(folder)).isDirectory()) throw fileAccess("write", path, `${quote(folder)} is not a folder`);
  await access(folder, constants.W_OK).catch((cause) => Promise.reject(fileAccess("write", path, cause)));
}

async function checkTarget(path: string, kind: "file" | "folder", overwrite: boolean): Promise<void> {
  await checkWritable(path);
  const target = targetOf(path);
  if (!existsSync(target)) return;
  const refuse = (fault: string): TildemlError => new TildemlError("FILE_EXISTS", `${quote(path)} ${fault}`);
  const info = await stat(target);
  if (kind === "file" ? !info.isFile() : !info.isDirectory()) throw refuse(`is not a ${kind}. Choose another path.`);
  const names = kind === "folder" ? await readdir(target) : [];
  // writeMl looks more closely, but only after the fit.
  if (names.length > 0 && !names.includes("rMetadata") && !names.includes("metadata")) {
    throw refuse("holds something other than a saved model. Choose another path.");
  }
  if (!overwrite) throw refuse("already exists. To replace it, add --overwrite.");
}

/** Checks the output paths before the fit, so that the user does not wait for a result that cannot be written. */
export async function checkOutputs({ file, save, report, overwrite }: Arguments): Promise<void> {
  if (report && !/\.html?$/i.test(report)) {
    throw new UsageError(`--report needs a path that ends in .html, not ${quote(report)}.`);
  }
  if (overlap(save, report)) throw new UsageError("--save and --report need separate paths.");
  if (overlap(save, file) || overlap(report, file)) {
    throw new UsageError(`--save and --report need paths apart from the table, ${quote(file)}.`);
  }
  if (save) await checkTarget(save, isJson(save) ? "file" : "folder", overwrite);
  if (report) await checkTarget(report, "file", overwrite);
}

async function saveModel({ model, trainedOn }: Fit, path: string, overwrite: boolean): Promise<string> {
  const saved = `${path}: the model as scored, fitted on ${trainedOn} and not refitted on all.`;
  if (isJson(path)) {
    await writePieces(targetOf(path), overwrite, [JSON.stringify(model)]);
    return `${saved} Open its text with modelFromJson. Spark opens only folders.`;
  }
  const { warnings } = await writeMl(model, path, { overwrite });
  const forSpark = !warnings.some(({ code }) => code === "NOT_FOR_SPARK");
  return `${saved} Open it with readMl${forSpark ? ", or SparkR's read.ml" : "; Spark cannot open it"}.`;
}

async function saveReport(fit: Fit, path: string, { overwrite, seed }: Arguments): Promise<string> {
  const { model, test, trees, recipe } = fit;
  const all = test.count();
  const count = reportRows(all, Math.min(fit.importances.length, test.columns.length), trees);
  const [rows] = count < all ? test.randomSplit([count, all - count], seed, { stratify: recipe.stratify }) : [test];
  await report(model, rows, { seed }).save(path, { overwrite });
  const which = count < all ? `a random ${formatCount(count)} of the held-out rows, to save time` : "the held-out rows";
  return `${path}: the report, on ${which}. Open it in a browser.`;
}

/** Writes each file that was asked for, and yields a sentence that describes it. */
export async function* writeOutputs(fit: Fit, args: Arguments): AsyncGenerator<string> {
  if (args.save) yield await saveModel(fit, args.save, args.overwrite);
  if (args.report) yield await saveReport(fit, args.report, args);
}
