// tildeml.json holds the whole model, including what Spark's format cannot. Only tree nodes are not copied into it.
import { createHash } from "node:crypto";
import { compareText } from "@tildeml/core";
import {
  type ArrayCodecs,
  damaged,
  MAX_CLASSES,
  MAX_FEATURES,
  MAX_NODES,
  MAX_STAGES,
  type NodeLayout,
  openDocument,
  packMissingSides,
  parseJson,
  parseStored,
  readContent,
  type Savable,
  STAGE_TYPES,
  type Stored,
  whole,
  within,
  withMissingSides,
  writeDocument,
  ZLIB,
  ZLIB_CODECS,
} from "@tildeml/ml";
import { type Forest, treeCount } from "@tildeml/trees";
import * as z from "zod/mini";
import { type Folder, textOf } from "./folder";
import { StageReader } from "./stage-reader";
import type { StageWriter } from "./stage-writer";

export const SIDECAR = "tildeml.json";
const FORMAT = "tildeml-sidecar";

const ENVELOPE = z.object({
  checksum: z.string(),
  forests: z
    .array(
      z.object({
        folder: z.string(),
        classes: whole(0, MAX_CLASSES),
        features: whole(0, MAX_FEATURES),
        trees: whole(1, MAX_NODES),
        missingLeft: z.optional(z.string()),
      }),
    )
    .check(z.maxLength(MAX_STAGES)),
});

/** Stores each forest as its index in the sidecar's list. */
function byPosition(forests: readonly Forest[]): ArrayCodecs {
  const decode = (position: number): Forest => {
    if (position >= forests.length) throw damaged(`there is no forest ${position}`);
    return forests[position];
  };
  const encode = (forest: Forest): number => forests.indexOf(forest);
  return { ...ZLIB_CODECS, forest: z.codec(whole(0, MAX_STAGES), z.custom<Forest>(), { decode, encode }) };
}

/** Covers the sidecar and Spark's files. A copy may rename parts and change line ends, so neither counts. */
function checksumOf(root: Folder, forests: unknown, content: unknown): string {
  const hash = createHash("sha256").update(JSON.stringify([forests, content]));
  const covered = [...root.datasets].filter(([path]) => /(^|\/)(data|metadata|rMetadata|treesMetadata)$/.test(path));
  for (const [path, parts] of covered.sort(([a], [b]) => compareText(a, b))) {
    hash.update(`\0${path}\0`);
    for (const [, bytes] of parts) hash.update(/(^|\/)(metadata|rMetadata)$/.test(path) ? textOf(bytes).trim() : bytes);
  }
  return hash.digest("hex");
}

export function writeSidecar(root: StageWriter, saved: Savable): Uint8Array {
  const { content, ...head } = writeDocument(saved, FORMAT, byPosition([...root.forests.keys()]));
  const forests = [...root.forests].map(([forest, folder]) => ({
    folder,
    classes: forest.classes,
    features: forest.features,
    trees: treeCount(forest),
    missingLeft: packMissingSides(forest, ZLIB),
  }));
  return new TextEncoder().encode(
    `${JSON.stringify({ ...head, checksum: checksumOf(root.folder, forests, content), forests, content })}\n`,
  );
}

function nodeLayoutOf({ className, folder }: StageReader): NodeLayout {
  if (STAGE_TYPES.some(({ role, sparkClass }) => role === "mllib" && sparkClass === className)) return "mllib";
  return folder.has("treesMetadata") ? "ensemble" : "tree";
}

/** `null` if the sidecar or Spark's files have changed since they were written together. */
export async function readSidecar(root: Folder, bytes: Uint8Array): Promise<Stored | null> {
  const opened = within(SIDECAR, () => {
    const json = parseJson(textOf(bytes));
    const document = openDocument(json, FORMAT);
    const { checksum, forests } = parseStored(ENVELOPE, json);
    try {
      return checksum === checksumOf(root, forests, document.content) ? { document, forests } : null;
    } catch {
      throw damaged("it nests too deeply");
    }
  });
  if (!opened) return null;
  const forests: Forest[] = [];
  for (const { folder, missingLeft, ...shape } of opened.forests) {
    const stage = new StageReader(root.at(folder));
    const forest = await stage.nodes(shape, nodeLayoutOf(stage));
    forests.push(within(SIDECAR, () => withMissingSides(forest, missingLeft, ZLIB)));
  }
  return within(SIDECAR, () => readContent(opened.document.content, byPosition(forests)));
}
