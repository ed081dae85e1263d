// Reads the footers of a table's parts.
import type { Source } from "../files";
import { type Part, type RandomAccess, withRandomAccess } from "../input";
import type { CountedPart } from "../parts";
import { unreadable } from "./faults";
import { type Footer, type Group, readFooter } from "./footer";
import { type Layout, Layouts } from "./layout";
import { isNullType } from "./types";

/** `rows` counts only those that a limit leaves. */
export interface OpenPart extends CountedPart {
  readonly size: number;
  readonly layout: Layout;
  readonly groups: readonly Group[];
  open(use: (file: RandomAccess) => Promise<void>): Promise<void>;
}

/** A folder of small parts spends most of its time waiting for them to open. */
export const PARTS_AT_ONCE = 16;
/** Small parts come whole with their footers. This much of them is kept, to save opening them again. */
const MAX_KEPT_BYTES = 2 ** 25;

function inMemory(content: Buffer): RandomAccess {
  return { size: content.length, read: async (target, at) => target.set(content.subarray(at, at + target.length)) };
}

/** Opens the parts in order, until they have `limit` rows and all the `needed` columns. */
export async function openParts(
  source: Source,
  all: readonly Part[],
  limit: number,
  needed: Iterable<string>,
): Promise<OpenPart[]> {
  const layouts = new Layouts((await import("hyparquet/src/metadata.js")).parquetSchema);
  const footerOf = ({ path }: Part): Promise<Footer> =>
    withRandomAccess(source, path, (file) => readFooter(source, path, file));
  const lacking = new Set(needed);
  const parts: OpenPart[] = [];
  let rowsLeft = limit;
  let keptBytes = 0;
  const atOnce = Number.isFinite(limit) ? 1 : PARTS_AT_ONCE;
  while (parts.length < all.length && (parts.length === 0 || rowsLeft > 0 || lacking.size > 0)) {
    const next = all.slice(parts.length, parts.length + atOnce);
    for (const [i, outcome] of (await Promise.allSettled(next.map(footerOf))).entries()) {
      const { path } = next[i];
      try {
        if (outcome.status === "rejected") throw outcome.reason;
        const { groups, size, content, doubt } = outcome.value;
        if (doubt) source.warn("ROW_COUNT_WRONG", doubt, undefined, path);
        const layout = layouts.of(path, outcome.value);
        if (groups.some(({ chunks }) => chunks.length !== layout.leafCount))
          throw new Error("its row groups do not match its schema");
        const rows = Math.min(outcome.value.rows, rowsLeft);
        rowsLeft -= rows;
        keptBytes += content?.length ?? 0;
        const open = opener(source, path, keptBytes <= MAX_KEPT_BYTES ? content : undefined);
        parts.push({ ...next[i], rows, size, layout, groups, open });
        for (const name of lacking) if (hasColumn(layout, name)) lacking.delete(name);
      } catch (cause) {
        throw unreadable(path, cause);
      }
    }
  }
  return parts;
}

function opener(source: Source, path: string, content: Buffer | undefined): OpenPart["open"] {
  return (use) => (content ? use(inMemory(content)) : withRandomAccess(source, path, use));
}

const hasColumn = ({ columns, range }: Layout, name: string): boolean => columns.has(name) || range?.name === name;

/** The names of the parts' columns, in order of first appearance. */
export function columnNames(parts: readonly OpenPart[]): string[] {
  const layouts = [...new Set(parts.map(({ layout }) => layout))];
  const names = new Set(layouts.flatMap(({ columns, range }) => [...columns.keys(), ...(range ? [range.name] : [])]));
  if (layouts.length === 1) return [...names];
  // A struct that is null throughout one part has no fields there.
  const structs = new Set(
    [...names].flatMap((name) => [...name.matchAll(/\./g)].map(({ index }) => name.slice(0, index))),
  );
  const isAlwaysNull = (name: string): boolean =>
    layouts.every(({ columns }) => columns.get(name)?.shape.leaves.every(({ element }) => isNullType(element)) ?? true);
  return [...names].filter((name) => !(structs.has(name) && isAlwaysNull(name)));
}
