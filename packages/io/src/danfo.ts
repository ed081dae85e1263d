import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { messageOf, ownArguments, TildemlError } from "@tildeml/core";
import { type DanfoClass, type DanfoFrame, type TableLike, tableToDanfo, toTable } from "@tildeml/frame";

const PACKAGE = "danfojs-node";

/** The files from which danfojs-node is looked for, in order. */
function searchOrigins(): string[] {
  const origins: string[] = [];
  // An ES module bundle has no __filename. The running script is then the bundle, or is likely to lie near it.
  if (typeof __filename === "string") origins.push(__filename);
  if (process.argv[1]) origins.push(process.argv[1]);
  // A linked copy of tildeml, as in a notebook beside a clone, finds the user's packages only from the working folder.
  origins.push("_");
  return origins.map((origin) => resolve(origin));
}

function loadFrom(origin: string): DanfoClass {
  // Not a plain `require`, which a user's bundler would follow, and fail on if the package is absent.
  const load = createRequire(origin);
  const isInstalled = (): boolean => !!load.resolve.paths(PACKAGE)?.some((folder) => existsSync(join(folder, PACKAGE)));
  // Where there is no node_modules folder, Bun would download the package unasked.
  if (process.versions.bun && !isInstalled()) throw new Error(`Cannot find module '${PACKAGE}'`);
  return load(PACKAGE).DataFrame;
}

function danfoClass(): DanfoClass {
  const causes: unknown[] = [];
  for (const origin of searchOrigins()) {
    try {
      return loadFrom(origin);
    } catch (cause) {
      causes.push(cause);
    }
  }
  const cause = causes.find((one) => !messageOf(one).includes(`'${PACKAGE}'`)) ?? causes[0];
  const fault = `toDanfo cannot load the package danfojs-node (${messageOf(cause).split("\n")[0]}).`;
  throw new TildemlError("MISSING_PACKAGE", `${fault} tildeml's docs/files.md says how to install it.`, { cause });
}

/**
 * Converts to a DataFrame of danfojs-node, which must be installed. Name danfo's type to have all its methods checked.
 *
 * @example
 * toDanfo(df).print();
 * toDanfo<dfd.DataFrame>(df).describe();
 */
export function toDanfo<Frame extends DanfoFrame = DanfoFrame>(...given: [data: TableLike]): Frame {
  const [data] = ownArguments("toDanfo", given, 1);
  const table = toTable(data);
  return tableToDanfo(danfoClass(), table) as Frame;
}
