// Finds the paths that a pattern with `*`, `?`, `[a-z]`, `{a,b}` or `**` stands for.
import { dirname, join, relative, sep } from "node:path";
import { compareText, formatCount, quote, TildemlError } from "@tildeml/core";
import { entriesOf, kindOf } from "./folder";
import { isHidden } from "./part";

const MAX_ALTERNATIVES = 10_000;
const WILDCARD = /[*?]|\[.+\]/s;
/** The innermost braces that hold a choice. */
const CHOICE = /\{([^{}]*,[^{}]*)\}/;
const SEPARATOR = sep === "/" ? "/" : /[\\/]/;

export const isGlob = (path: string): boolean => WILDCARD.test(path) || CHOICE.test(path);

function invalidPattern(pattern: string, fault: string): TildemlError {
  return new TildemlError("INVALID_OPTION", `The pattern ${quote(pattern)} ${fault}.`);
}

function withoutBraces(pattern: string): string[] {
  // A set also visits what is added to it on the way.
  const patterns = new Set([pattern]);
  for (const one of patterns) {
    const choice = CHOICE.exec(one);
    if (!choice) continue;
    patterns.delete(one);
    for (const option of choice[1].split(",")) patterns.add(one.replace(CHOICE, () => option));
    if (patterns.size > MAX_ALTERNATIVES) {
      throw invalidPattern(pattern, `has more than ${formatCount(MAX_ALTERNATIVES)} alternatives`);
    }
  }
  return [...patterns];
}

/** macOS may keep an accent apart from its letter, so names are compared in the composed form. */
function nameTest(segment: string): (name: string) => boolean {
  const source = segment.normalize().replace(/\*+|\[([!^]?)(.[^\]]*)\]|[\\^$.+?()[\]{}|]/gs, (token, not, set) => {
    if (set !== undefined) return `[${not ? "^" : ""}${set.replace(/[\\\]^[]/g, "\\$&")}]`;
    if (token.startsWith("*")) return ".*";
    return token === "?" ? "." : `\\${token}`;
  });
  try {
    const pattern = new RegExp(`^${source}$`, "su");
    return (name) => pattern.test(name.normalize());
  } catch {
    throw invalidPattern(segment, "has a range that runs backwards");
  }
}

async function collect(path: string, segments: readonly string[], found: Set<string>, depth: number): Promise<void> {
  const kind = await kindOf(path);
  const [segment, ...rest] = segments;
  if (kind && segment === undefined) found.add(path);
  if (kind !== "folder" || segment === undefined) return;
  if (!WILDCARD.test(segment) || (await kindOf(join(path, segment)))) {
    return collect(join(path, segment), rest, found, depth);
  }
  if (segment === "**") await collect(path, rest, found, depth);
  // A folder is read with all that is in it, so a final `**` need not go down.
  if (segment === "**" && rest.length === 0) return;
  const matches = nameTest(segment);
  for (const entry of await entriesOf(path, depth)) {
    if (!matches(entry.name) || (isHidden(entry.name, entry.isFolder) && entry.name[0] !== segment[0])) continue;
    if (segment === "**") {
      if (entry.isFolder) await collect(entry.path, segments, found, depth + 1);
    } else if (rest.length === 0) found.add(entry.path);
    else await collect(entry.path, rest, found, depth + 1);
  }
}

export interface GlobMatch {
  readonly path: string;
  /** The names on the way to it, from the first that the pattern leaves open. */
  readonly names: readonly string[];
}

/** The files and folders that match, in order of name. Like Spark, a wildcard passes over hidden ones. */
export async function expandGlob(pattern: string): Promise<GlobMatch[]> {
  // A folder that exists is taken as it is written, whatever characters its name has.
  let base = dirname(pattern);
  while (base !== dirname(base) && !(await kindOf(base))) base = dirname(base);
  const rest = pattern.startsWith(`${base}/`) || base !== "." ? pattern.slice(base.length) : pattern;
  const found = new Set<string>();
  for (const one of withoutBraces(rest)) await collect(base, one.split(SEPARATOR), found, 0);
  const matches = [...found].map((path) => ({ path, names: relative(base, path).split(sep) }));
  return matches.sort((a, b) => compareText(a.names.join("\0"), b.names.join("\0")));
}
