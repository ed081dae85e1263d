import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/**
 * Puts each comment in the built types on a line of its own. The bundler prints a one-line comment at the end of the
 * member before, where editors do not look for it.
 */
export function separateDocComments(folder) {
  for (const name of readdirSync(folder).filter((file) => /\.d\.[cm]?ts$/.test(file))) {
    const path = join(folder, name);
    writeFileSync(path, readFileSync(path, "utf8").replaceAll("; /**", ";\n  /**"));
  }
}
