import { createRequire } from "node:module";
import { join } from "node:path";
import { messageOf, ownArguments, TildemlError } from "@tildeml/core";
import { type DanfoClass, type DanfoFrame, type TableLike, tableToDanfo, toTable } from "@tildeml/frame";

function danfoClass(): DanfoClass {
  // A linked copy of tildeml, as in a notebook beside a clone, finds the user's packages only from the working folder.
  const loaders = [() => require("danfojs-node"), () => createRequire(join(process.cwd(), "_"))("danfojs-node")];
  const causes: unknown[] = [];
  for (const load of loaders) {
    try {
      return load().DataFrame;
    } catch (cause) {
      causes.push(cause);
    }
  }
  const cause = causes.find((one) => !messageOf(one).includes("'danfojs-node'")) ?? causes[0];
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
